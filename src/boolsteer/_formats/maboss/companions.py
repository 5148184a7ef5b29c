"""Which cfg in a folder goes with which bnd."""

from pathlib import Path

from boolsteer._formats.common.draft import Draft
from boolsteer._text.messages import listing


def _beside(file: Path, ending: str) -> list[Path]:
    return sorted(
        other for other in file.parent.iterdir() if other.suffix.lower() == ending and other.is_file()
    )


def namesake(model: Path) -> Path | None:
    same = (cfg for cfg in _beside(model, ".cfg") if cfg.stem in (model.stem, model.name))
    return next((cfg for cfg in same if cfg != model), None)


def configuration_of(model: Path, needed: bool, draft: Draft) -> Path | None:
    """That of the same name; else the only one whose name starts so; else, if one is needed, the only one."""
    if same := namesake(model):
        return same
    cfgs, networks = _beside(model, ".cfg"), _beside(model, ".bnd")
    ours = [cfg for cfg in cfgs if cfg.stem.startswith(model.stem) and _owner(cfg, networks) in (model, None)]
    if len(ours) == 1:
        return ours[0]
    others = [cfg for cfg in cfgs if _owner(cfg, networks) is None] if needed else []
    if not ours and len(others) == 1:
        draft.doubt(
            f"there is no {model.stem}.cfg, so the folder's only configuration was taken: {others[0].name}"
        )
        return others[0]
    if several := [cfg.name for cfg in ours or others]:
        cause = f"several configurations may go with it: {listing(several)}; open one of those as the model"
        if needed:
            raise draft.error(None, cause)
        draft.doubt(f"{cause}. None was read")
    return None


def _owner(cfg: Path, networks: list[Path]) -> Path | None:
    """The network with the longest name that this one's starts with."""
    return max(
        (bnd for bnd in networks if cfg.stem.startswith(bnd.stem)),
        key=lambda bnd: len(bnd.stem),
        default=None,
    )


def network_of(cfg: Path | None, draft: Draft) -> Path:
    networks = _beside(cfg, ".bnd") if cfg else []
    if cfg and (bnd := _owner(cfg, networks) or (networks[0] if len(networks) == 1 else None)):
        return bnd
    raise draft.error(None, "this is a MaBoSS configuration; open the .bnd file that goes with it")
