"""Builds Saboteur.java into a plug-in."""

import io
import subprocess
import tempfile
import zipfile
from pathlib import Path

from server import DISTRIBUTION

CLASS = "org.switchhook.bench.chaos.Saboteur"
MANIFEST = """\
Bundle-ManifestVersion: 2
Bundle-SymbolicName: org.switchhook.module.saboteur
Bundle-Version: 1.0.0
Import-Package: org.switchhook.api.module
Switchhook-Components: OSGI-INF/*.xml
"""
COMPONENT = f"""\
<component xmlns="http://www.osgi.org/xmlns/scr/v1.3.0" name="saboteur">
  <implementation xmlns="" class="{CLASS}"/>
  <service xmlns=""><provide interface="org.switchhook.api.module.ScriptModule"/></service>
</component>
"""


def saboteur() -> bytes:
    api = next((DISTRIBUTION / "lib/cli").glob("org.switchhook.api-*.jar"))
    content = io.BytesIO()
    with tempfile.TemporaryDirectory() as classes, zipfile.ZipFile(content, "w") as jar:
        source = Path(__file__).with_name("Saboteur.java")
        subprocess.check_call(["javac", "--release", "17", "-Xlint:none", "-cp", str(api), "-d", classes, str(source)])
        jar.writestr("META-INF/MANIFEST.MF", MANIFEST)
        jar.writestr("OSGI-INF/saboteur.xml", COMPONENT)
        for compiled in Path(classes).rglob("*.class"):
            jar.write(compiled, compiled.relative_to(classes))
    return content.getvalue()
