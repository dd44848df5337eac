package org.switchhook.core.osgi;

import java.io.File;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.switchhook.core.deploy.Intake;

/** Claims the files that the core deploys itself, so that Karaf's File Install does nothing with them. */
final class KeptFromFileInstall implements ArtifactInstaller {
    @Override
    public boolean canHandle(File artifact) {
        return artifact.isFile() && Intake.takes(artifact.toPath());
    }

    @Override
    public void install(File artifact) {}

    @Override
    public void update(File artifact) {}

    @Override
    public void uninstall(File artifact) {}
}
