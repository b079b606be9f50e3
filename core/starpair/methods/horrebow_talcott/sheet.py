from starpair.methods.common.worksheet import Worksheet


def write_sheet(work: Worksheet) -> None:
    pass
