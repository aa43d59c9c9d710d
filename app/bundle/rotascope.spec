# PyInstaller's recipe, which build.py runs. Its one argument is the file of licences.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_dynamic_libs, collect_submodules, copy_metadata

from bundle import contents
from rotascope import __version__

ICON = str(contents.HERE / "icon.png")

# A Mac's app is often moved out of its folder, so it has the licences inside too.
files = [*contents.own_files(), (sys.argv[1], ".")]
if "slimgui" in contents.dependencies():
    files += copy_metadata("slimgui")
imported_by_name = ("OpenGL.platform", "OpenGL.arrays", "fontTools.ttLib.tables", "imgui")

found = Analysis(
    [str(contents.HERE / "start.py")],
    pathex=[str(contents.PACKAGE.parent)],
    hiddenimports=[
        *contents.own_modules(),
        "ziafont",
        *(name for each in imported_by_name for name in collect_submodules(each)),
    ],
    excludes=contents.excluded_modules(),
    datas=files,
    binaries=collect_dynamic_libs("glfw"),
    # Its licence, the LGPL, asks that users can replace it.
    module_collection_mode={"crossfiledialog": "py"},
)
libraries = [entry for entry in found.binaries if contents.is_shipped(Path(entry[1]))]
modules = PYZ(found.pure)


def program(name, **options):
    return EXE(modules, found.scripts, exclude_binaries=True, name=name, upx=False, **options)


def windows_version():
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")), 0)
    texts = {"ProductName": "Rotascope", "FileDescription": "Rotascope"}
    texts |= {"ProductVersion": __version__, "FileVersion": __version__}
    # US English, in Unicode.
    table = info.StringTable("040904B0", [info.StringStruct(*item) for item in texts.items()])
    language = info.VarStruct("Translation", [0x0409, 0x04B0])
    kids = [info.StringFileInfo([table]), info.VarFileInfo([language])]
    return info.VSVersionInfo(info.FixedFileInfo(filevers=numbers, prodvers=numbers), kids)


if sys.platform == "win32":
    look = {"icon": ICON, "version": windows_version()}
    programs = [program("Rotascope", console=False, **look), program("rotascope-cli", **look)]
elif sys.platform == "darwin":
    # Finder names a dropped file in an event, which argv_emulation turns into an argument.
    programs = [program("rotascope", console=False, argv_emulation=True)]
else:
    programs = [program("rotascope")]
folder = COLLECT(*programs, libraries, found.datas, name="Rotascope", upx=False)

if sys.platform == "darwin":
    any_file = {
        "CFBundleTypeName": "Scene, figure, model, lesson or folder of slides",
        "CFBundleTypeRole": "Viewer",
        "LSHandlerRank": "Alternate",
        "LSItemContentTypes": ["public.data", "public.folder"],
    }
    BUNDLE(
        folder,
        name="Rotascope.app",
        icon=ICON,
        version=__version__,
        bundle_identifier="app.rotascope.Rotascope",
        info_plist={"NSHighResolutionCapable": True, "CFBundleDocumentTypes": [any_file]},
    )
