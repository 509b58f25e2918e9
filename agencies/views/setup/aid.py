"""Every aid agreement on one page. Each is kept on the agency, the area or the override that it belongs to."""

from __future__ import annotations

from typing import Any

from agencies.exchange.schema import SECTIONS

from .base import SetupPage
from .links import row_url
from .showing import plain, row_link
from .wording import wording


class AidAgreements(SetupPage):
    template_name = "setup/aid.html"

    def context(self, **route: Any) -> dict[str, Any]:
        config, snapshot, agencies = self.config, self.config.snapshot, SECTIONS["agencies"]
        serving = {code: row for code, row in config.rows("agencies").items() if not row["retired"]}
        automatic = [code for code, row in serving.items() if row["aid"] == "automatic"]
        home_units = wording(SECTIONS["rules"]).keys["home_units"]
        return {
            "agencies": [
                {
                    "link": row_link(config, agencies, code),
                    "automatic": code in automatic,
                    "partners": [each for each in automatic if each != code] if code in automatic else [],
                    "edit": self.actor.administers(code) and row_url(config, agencies, code, "edit/?then=aid"),
                }
                for code in serving
            ],
            "suppliers": [
                (
                    row_link(config, SECTIONS["areas"], code),
                    snapshot.unit_types[kind].name,
                    snapshot.agencies[giver].name,
                )
                for code, area in snapshot.areas.items()
                for kind, giver in area.suppliers.items()
            ],
            "limits": [
                (row_link(config, SECTIONS[name], key), plain(row["home_units"], home_units))
                for name in ("incident_types", "rules")
                for key, row in config.rows(name).items()
                if row["home_units"] and not row.get("retired")
            ],
        }
