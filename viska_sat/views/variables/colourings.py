"""What the colours of the variable graph can show. Importing this is quick."""

from viska_sat.views.view import Moment

COLOURINGS = {
    "value": "By value",
    "activity": "By activity",
    "community": "By community",
    "share": "By share of the run",
    "blame": "By blame",
}


def colourings_for(moment: Moment) -> list[str]:
    study = moment.study
    absent = {
        "value": moment.spec.solver == "proof",
        "community": study is None,
        "share": study is None or not study.can_count,
        "blame": study is None or not moment.blamed,
    }
    return [colouring for colouring in COLOURINGS if not absent.get(colouring)]
