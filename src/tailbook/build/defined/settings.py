"""The definitions that a config names, and the grid of each."""

import os
from functools import cached_property, lru_cache
from pathlib import Path

from ... import checks
from ...errors import DefinitionError
from ...laws import LAWS
from ...laws.base import REQUIRED, Row
from ...laws.defined.declaration import EFFECT
from ...laws.defined.law import Arguments, DefinedLaw, DefinedPowerLaw
from ...laws.defined.registry import import_definitions
from ...laws.defined.sampling import PART_DRAWS
from ...montecarlo.empirical import floor_of
from ...store.defined import KIND
from ...store.manifest import Entry, table_name
from ..base import Base, Config
from ..grids import MAX_POINTS, expand, grid, known_keys

TALLIES = "tallies"
DRAWS = 10**6
FEWEST_DRAWS, MOST_DRAWS = 2000, 10**10
POWER_ERROR = 0.02
EFFECTS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.5, 2, 2.5, 3)
"""How far from the null a power table goes, unless the config says."""
_MOST_DESIGNS = 10**5


def with_definitions(config: Config, folder: Path) -> Config:
    """A config whose `definitions`, which start at `folder`, are absolute and have been run."""
    given = config["definitions"]
    files = [
        str((folder / os.path.expanduser(name)).resolve()) for name in ([given] if isinstance(given, str) else given)
    ]
    _imported.cache_clear()  # they may have been edited
    _imported(tuple(files))
    return config | {"definitions": files}


def definitions_of(config: Config) -> dict[str, DefinedLaw]:
    """The laws that a checked config's `definitions` hold."""
    return _imported(tuple(config.get("definitions", ())))


@lru_cache(maxsize=8)
def _imported(files: tuple[str, ...]) -> dict[str, DefinedLaw]:
    return import_definitions(*map(Path, files))


def require_known(config: Config, name: str) -> None:
    """Refuse a block that names neither one of our laws nor a definition."""
    ours = [other for other, law in LAWS.items() if not isinstance(law, DefinedLaw)]
    if name not in (known := [*ours, *definitions_of(config)]):
        raise ValueError(
            f"unknown law {name!r}; {checks.suggestion(name, known)}; "
            "for a law of your own, list its file under the config key definitions"
        )


class DefinedSettings:
    """The block of a user's law, with every list spelt out. Over a base that has the law, each grid is the union."""

    def __init__(self, config: Config, name: str, base: Base | None = None) -> None:
        self.law = law = definitions_of(config)[name]
        self.files, self.seed, self.notes = config["definitions"], config["seed"], list[str]()
        self.held: Entry = base.files.get(table_name(KIND, name), {}).get("grid", {}) if base else {}
        block, self._where = config["laws"][name] or {}, f"laws.{name}"
        known_keys(block, [*law.columns, "draws", "alpha", "also", "power"], self._where)
        self.draws = self._draws(block, "draws", self.held.get("draws", DRAWS), self._where)
        self.floor = floor_of(self.draws)
        self.alphas = self._levels(block, config["alpha"], self.held.get("alphas", []), self._where)
        self.designs = self._designs(block)

        power = block.get("power")
        if power is not False and "power" in block and not isinstance(law, DefinedPowerLaw):
            raise ValueError(f"config key {self._where}.power needs a keyword `effect` in the sampler of {name}")
        self._power: Config = power if isinstance(power, dict) else {}
        where = f"{self._where}.power"
        known_keys(self._power, [EFFECT, "draws", "alpha", "error"], where)
        self.has_power = isinstance(law, DefinedPowerLaw) and (power is not False or bool(self.held.get("effects")))
        usual = self.held.get("power_draws", max(self.draws // 40, 5 * FEWEST_DRAWS))
        self.power_draws = self._draws(self._power, "draws", usual, where)
        self.power_alphas = self._levels(self._power, self.alphas, self.held.get("power_alphas", []), where)
        self.power_error = self._power.get("error", self.held.get("power_error", POWER_ERROR))
        self._check_size()

    def _check_size(self) -> None:
        """Refuse by arithmetic, before the sampler is called at each design and effect."""
        effects = len(expand(self._power.get(EFFECT, list(EFFECTS)))) if self.has_power else 0
        parts = -(-self.draws // PART_DRAWS) + effects * -(-self.power_draws // PART_DRAWS)
        if (total := len(self.designs) * parts) > MAX_POINTS:
            raise ValueError(
                f"config key {self._where} asks for {total:,} shards ({len(self.designs):,} designs, each with "
                f"{self.draws:,} draws and {effects:,} effects), but at most {MAX_POINTS:,} can be built"
            )

    def _draws(self, block: Config, key: str, usual: int, where: str) -> int:
        return checks.whole(f"config key {where}.{key}", block.get(key, usual), FEWEST_DRAWS, MOST_DRAWS)

    def _levels(self, block: Config, shared: object, held: list[float], where: str) -> list[float]:
        levels = checks.probabilities(f"config key {where}.alpha", expand(block.get("alpha", shared))).tolist()
        served = [level for level in levels if level >= self.floor]
        if not served or min(held, default=1) < self.floor or (served != levels and "alpha" in block):
            raise ValueError(
                f"config key {where}.alpha has {min(levels + held):g}, but {self.draws:,} draws reach only "
                f"{self.floor:g}; raise draws"
            )
        if served != levels:
            self.notes.append(f"{self.draws:,} draws reach only {self.floor:g}, so smaller levels are not listed")
        return sorted({*served, *held})

    def _designs(self, block: Config) -> list[Arguments]:
        law, held = self.law, self.held.get("designs", [])
        for extra in block.get("also", []):
            known_keys(extra, law.columns, f"{self._where}.also")
        # What a block leaves out comes from the base, and else from the sampler's defaults.
        defaults = law.parameters | {
            name: [row[name] for row in held] for name in law.columns if held and name in held[0]
        }
        size = {name: block[name] for name in law.columns if name not in law.keys and name in block}
        blocks = [size | extra for extra in block.get("also", [])]
        is_complete = all(name in block or default is not REQUIRED for name, default in defaults.items())
        rows = grid([block] * (is_complete or not blocks) + blocks, dict.fromkeys(law.columns), defaults, self._where)
        try:
            designs = {law.parse(row) for row in [*rows, *held]}
        except (ValueError, TypeError) as error:
            raise ValueError(f"config key {self._where}: {error}") from None
        checks.whole(f"the number of designs in {self._where}", len(designs), high=_MOST_DESIGNS)
        return sorted(designs, key=lambda design: (*law.cell(design).values(), design))

    @cached_property
    def effects(self) -> list[float]:
        """The effects of the power table, the null's among them. The usual ones end where the sampler fails."""
        if not self.has_power or not isinstance(self.law, DefinedPowerLaw):
            return []
        effects = {self.law.null_effect, *self.held.get("effects", [])}
        if EFFECT in self._power or len(effects) > 1:
            name = f"config key {self._where}.power.effect"
            return sorted(effects | {checks.number(name, each) + 0.0 for each in expand(self._power.get(EFFECT, []))})
        for effect in (round(self.law.null_effect + step, 10) for step in EFFECTS):
            try:
                for design in self.designs:
                    self.law.sampling(design, effect).fingerprint  # noqa: B018
            except DefinitionError as error:
                self.notes.append(f"the power table ends at effect {max(effects):g}, because {error}")
                break
            effects.add(effect)
        return sorted(effects)

    @property
    def grid(self) -> Entry:
        """What the manifest keeps, so that another set can extend this one."""
        kept = {
            "designs": [self.law.row(design) for design in self.designs],
            "draws": self.draws,
            "alphas": self.alphas,
        }
        power = {"power_draws": self.power_draws, "power_alphas": self.power_alphas, "power_error": self.power_error}
        return kept | ({"effects": self.effects} | power if self.effects else {})

    @property
    def entries(self) -> dict[str, Entry]:
        """What the manifest says that each of the law's tables covers, by its kind."""
        rows = [self.law.row(design) for design in self.designs]
        domain: Row = {name: sorted({row[name] for row in rows}) for name in self.law.columns}
        entries: dict[str, Entry] = {
            TALLIES: {"domain": domain},
            KIND: {"domain": domain, "floor": self.floor},
            "critical": {"domain": {"alpha": self.alphas} | domain},
        }
        if self.effects:
            axes = {"alpha": self.power_alphas, EFFECT: self.effects}
            entries["power"] = {"domain": axes | domain, "error": self.power_error}
        return {kind: {"law": self.law.name, "kind": kind} | entry for kind, entry in entries.items()}
