import pkgutil
import subprocess
import sys

import renderer


def test_no_public_name_is_also_a_submodule():
    submodules = {module.name for module in pkgutil.iter_modules(renderer.__path__)}
    assert {"display", "revisions"} <= submodules
    assert submodules.isdisjoint(renderer.__all__)


def test_importing_the_package_loads_none_of_its_parts():
    program = "import renderer, sys; print([name for name in sys.modules if name.startswith('renderer.')])"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_an_unknown_name_is_an_attribute_error():
    assert not hasattr(renderer, "Display")
