"""Only astropy's tables, units and readers are used; the usual hook would take all of it."""

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

_USED = (
    "astropy.table",
    "astropy.units",
    "astropy.io.ascii",
    "astropy.io.fits",
    "astropy.io.votable",
    "astropy.constants",
)

hiddenimports = [name for each in _USED for name in collect_submodules(each, lambda name: ".tests" not in name)]
# Its parsers read their generated tables as source files.
datas = collect_data_files("astropy", excludes=["**/tests/**", "**/*.h", "**/*.c"])
datas += collect_data_files("astropy", include_py_files=True, includes=["**/*_parsetab.py", "**/*_lextab.py"])
