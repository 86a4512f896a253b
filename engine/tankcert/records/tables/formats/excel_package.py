"""The parts of an Excel package, found by its relationships, whatever their names and letter case."""

import posixpath
import zipfile

from tankcert.records.tables.formats.xml_stream import elements


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self._names = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}
        main = [part for kind, part in self._links("").values() if kind == "officedocument"]
        main += [self._names[name] for name in ("xl/workbook.xml", "xl/workbook.bin") if name in self._names]
        if not main:
            raise ValueError("it has no workbook in it")
        self.workbook = main[0]
        self._parts = self._links(self.workbook)

    def _links(self, source: str) -> dict[str, tuple[str, str]]:
        """Return the kind of each part that `source` points to, and its name in the archive, by the link's id."""
        folder, name = posixpath.split(source.replace("\\", "/").lstrip("/").lower())
        listing = self._names.get(posixpath.join(folder, "_rels", f"{name}.rels"))
        links = {}
        for _, link in elements(self.archive, listing) if listing else ():
            target = link.get("Target", "").replace("\\", "/").lower()
            # Some programs write a path from the root without its leading slash.
            for start in (f"/{folder}", "/"):
                if part := self._names.get(posixpath.normpath(posixpath.join(start, target)).lstrip("/")):
                    links[link.get("Id", "")] = link.get("Type", "").rpartition("/")[2].lower(), part
                    break
        return links

    def part(self, kind: str) -> str | None:
        """Return the name of the workbook's `styles` or `sharedstrings` part, or None if it has none."""
        linked = (part for each, part in self._parts.values() if each == kind)
        return next(linked, self._names.get(f"xl/{kind}{self.workbook[-4:].lower()}"))

    def worksheet(self, link: str) -> str | None:
        """Return the name of a sheet's part, or None for a sheet that holds a chart, a dialog or macros."""
        if link not in self._parts:
            raise ValueError("the part that holds a sheet is missing")
        kind, part = self._parts[link]
        return None if kind.endswith(("chartsheet", "dialogsheet", "macrosheet")) else part
