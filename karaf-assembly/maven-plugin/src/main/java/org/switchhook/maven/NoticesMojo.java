package org.switchhook.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.eclipse.aether.RepositorySystem;

/** Writes THIRD-PARTY.md and licenses/ into a distribution, and fails on a licence that is unknown or not accepted. */
@Mojo(name = "notices", defaultPhase = LifecyclePhase.PREPARE_PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class NoticesMojo extends AbstractMojo {
    static final String SWITCHHOOK = "org.switchhook";

    /** The assembled distribution. */
    @Parameter(defaultValue = "${project.build.directory}/assembly")
    private File distribution;

    /** States what a library does not say of itself: its licence, its copyright line or its group. */
    @Parameter(defaultValue = "${project.basedir}/src/main/libraries.properties")
    private File libraries;

    /** The beginnings of the Maven groups and Java packages that are yours, besides this project's group. */
    @Parameter
    private List<String> own = List.of();

    @Parameter(defaultValue = "${session}", readonly = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    private final RepositorySystem system;
    private final ProjectBuilder builder;

    @Inject
    public NoticesMojo(RepositorySystem system, ProjectBuilder builder) {
        this.system = system;
        this.builder = builder;
    }

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        List<String> prefixes = Stream.concat(Stream.of(SWITCHHOOK, project.getGroupId()), own.stream())
                .toList();
        Predicate<String> isOwn = name -> prefixes.stream().anyMatch(prefix -> (name + ".").startsWith(prefix + "."));
        try {
            Repository repository = new MavenRepository(session, project, system, builder, isOwn);
            List<String> faults =
                    new Notices(repository, new Facts(libraries.toPath()), isOwn).write(distribution.toPath());
            if (!faults.isEmpty()) {
                throw new MojoFailureException(
                        "The distribution cannot be shipped. Facts about a library are stated in " + libraries + ".\n  "
                                + String.join("\n  ", faults));
            }
        } catch (IOException e) {
            throw new MojoExecutionException("The third-party notices cannot be written: " + e.getMessage(), e);
        }
    }
}
