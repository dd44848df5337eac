package org.switchhook.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/**
 * Adds what the author of a plug-in needs to Switchhook's own distribution: the manual, the examples, the Javadoc, and in
 * {@code system/} the test kits and the POMs that make it a repository to build against.
 */
@Mojo(name = "sdk", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class SdkMojo extends AbstractMojo {
    /** The assembled distribution. */
    @Parameter(defaultValue = "${project.build.directory}/assembly")
    private File distribution;

    /** The modules whose jars no feature brings. */
    @Parameter(required = true)
    private List<String> jars;

    @Parameter(defaultValue = "${session}", readonly = true)
    private MavenSession session;

    @Override
    public void execute() throws MojoExecutionException {
        Path root = distribution.toPath();
        try {
            for (MavenProject module : session.getAllProjects()) {
                String name = module.getArtifactId();
                Path folder = root.resolve(
                        Path.of("system", module.getGroupId().replace('.', '/'), name, module.getVersion()));
                String file = name + "-" + module.getVersion();
                Path target = Path.of(module.getBuild().getDirectory());
                copy(module.getFile().toPath(), folder.resolve(file + ".pom"));
                copy(
                        target.resolve("reports/apidocs"),
                        root.resolve("docs/javadoc").resolve(name));
                if (jars.contains(name)) {
                    copy(target.resolve(file + ".jar"), folder.resolve(file + ".jar"));
                }
                if (module.getParent() == null) {
                    for (String part : List.of("README.md", "CHANGELOG.md", "docs", "examples")) {
                        copy(module.getBasedir().toPath().resolve(part), root.resolve(part));
                    }
                }
            }
        } catch (IOException e) {
            throw new MojoExecutionException("The kit for authors cannot be written: " + e.getMessage(), e);
        }
    }

    /** A file or a folder, if this build has made it, without what a build of an example has left there. */
    private static void copy(Path from, Path to) throws IOException {
        if (Files.isDirectory(from)) {
            try (Stream<Path> entries = Files.list(from)) {
                for (Path entry : entries.toList()) {
                    String name = String.valueOf(entry.getFileName());
                    if (!name.matches("target|node_modules|legal")) {
                        copy(entry, to.resolve(name));
                    }
                }
            }
        } else if (Files.exists(from)) {
            Files.createDirectories(Objects.requireNonNull(to.getParent()));
            Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
