"""Gets a time stamp for a signature from the RFC 3161 service that the issuer names."""

import asyncio
import warnings
from datetime import UTC, datetime, timedelta
from typing import Any
from urllib.parse import urlsplit

from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_cause

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it; no user can do anything about that
    from pyhanko.sign.timestamps import HTTPTimeStamper

WAIT_SECONDS = 20.0
CLOCKS_MAY_DIFFER = timedelta(hours=1)


class NoTimeStamp(TankcertError):
    def __init__(self, url: str, cause: str) -> None:
        service = urlsplit(url).netloc.rpartition("@")[2]  # without a password
        super().__init__(f"the time-stamping service at {service} {cause}")


class TimeStampService(HTTPTimeStamper):
    def __init__(self, url: str) -> None:
        super().__init__(url, timeout=2 * WAIT_SECONDS)  # type: ignore[arg-type, no-untyped-call, unused-ignore]

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            token = await asyncio.wait_for(super().async_timestamp(message_digest, md_algorithm), WAIT_SECONDS)
            stamped = token["content"]["encap_content_info"]["content"].parsed["gen_time"].native
        except TimeoutError:
            raise NoTimeStamp(self.url, f"did not answer within {WAIT_SECONDS:g} s") from None
        except Exception:  # the network and an outside service can fail in many ways
            log_cause("the request for a time stamp")
            raise NoTimeStamp(self.url, "cannot be reached, or gave no time stamp") from None
        now = datetime.now(UTC)
        if abs(stamped - now) > CLOCKS_MAY_DIFFER:
            times = f"{stamped:%Y-%m-%d %H:%M} UTC, and this machine's clock says {now:%Y-%m-%d %H:%M}"
            raise NoTimeStamp(self.url, f"says that it is {times}")
        return token
