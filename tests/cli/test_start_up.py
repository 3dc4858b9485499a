import subprocess
import sys


def test_the_help_imports_no_numerical_library():
    code = "import sys, mirante.cli; mirante.cli.make_parser().format_help(); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True)
    modules = set(done.stdout.split())
    assert "mirante.cli.check" in modules
    assert modules.isdisjoint({"numpy", "scipy", "pandas"})
