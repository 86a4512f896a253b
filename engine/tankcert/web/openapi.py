"""Completes the OpenAPI description from what the routes themselves say: who may use each, and how it refuses."""

import re
from typing import Any

from apiflask import APIFlask

from tankcert.records.schemas import schema
from tankcert.web.access import PUBLIC, least_role

_ERROR = {
    "type": "object",
    "required": ["message"],
    "properties": {
        "message": {"type": "string"},
        "changes": {"type": "object", "description": "For an act that is out of date: sentences, by asset."},
        "would_end": {"type": "array", "description": "For an act with `ask_first`: as `ended` would be."},
    },
}
_SCHEMES = {
    "token": {"type": "http", "scheme": "bearer", "description": "Made on the page /account."},
    "session": {"type": "apiKey", "in": "cookie", "name": "tankcert", "description": "A POST needs a CSRF token too."},
}
_FILES_AS_BODIES = {"/api/v1/verify": "application/pdf", "/api/v1/uploads": "application/octet-stream"}
ASSET = {"allOf": [{"$ref": "#/components/schemas/Asset"}]}
"""The metadata of a field that holds an asset as the JSON results do."""


def describe(app: APIFlask) -> None:
    """Set up the application's OpenAPI description."""
    app.config.update(OPENAPI_VERSION="3.1.0", AUTO_SERVERS=False, AUTO_404_RESPONSE=False)
    app.config["AUTO_VALIDATION_ERROR_RESPONSE"] = False
    app.description = "Tank overpressure compliance: the fleet as last scanned, decisions and certificates."
    app.schema_name_resolver = _published_name
    app.spec_processor(lambda spec: _completed(app, spec))


def _published_name(schema: Any) -> str:
    """Return the name of a schema in the description. Generated clients rely on it, so it has no "Schema" suffix."""
    return (schema if isinstance(schema, type) else type(schema)).__name__.removesuffix("Schema")


def _completed(app: APIFlask, spec: Any) -> Any:
    components = spec.setdefault("components", {})
    components["schemas"] |= {"Asset": schema("results")["properties"]["assets"]["items"], "Error": _ERROR}
    components["securitySchemes"] = _SCHEMES
    itself = {"summary": "This description.", "responses": {"200": {"description": "OpenAPI 3.1, as JSON"}}}
    spec["paths"][app.spec_path] = {"get": itself}
    for path, kind in _FILES_AS_BODIES.items():
        if path in spec["paths"]:
            content = {kind: {"schema": {"type": "string", "format": "binary"}}}
            spec["paths"][path]["post"]["requestBody"] = {"required": True, "content": content}
    for rule in app.url_map.iter_rules():
        path = re.sub(r"<(?:[^<>]*:)?(\w+)>", r"{\1}", rule.rule)
        for method, operation in spec["paths"].get(path, {}).items():
            if method.upper() in (rule.methods or ()):
                _complete(operation, least_role(app, rule.endpoint), is_page=not path.startswith("/api/"))
    return spec


def _complete(operation: dict[str, Any], role: str | None, *, is_page: bool) -> None:
    operation["x-least-role"] = role
    operation["security"] = [] if role == PUBLIC else [{"session" if is_page else "token": []}]
    if is_page:
        operation["responses"] = {"default": {"description": "A page, a file to save, or a redirection"}}
    else:
        refusal = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
        operation["responses"]["default"] = {"description": "A refusal, with its cause", "content": refusal}
