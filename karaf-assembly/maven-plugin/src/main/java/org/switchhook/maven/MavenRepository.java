package org.switchhook.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;

/** The reactor and the repositories of the build that runs. */
record MavenRepository(
        MavenSession session,
        MavenProject project,
        RepositorySystem system,
        ProjectBuilder builder,
        Predicate<String> isOwn)
        implements Repository {

    @Override
    public List<String> licences(Coordinates artifact) throws IOException {
        ProjectBuildingRequest request = new DefaultProjectBuildingRequest(session.getProjectBuildingRequest())
                .setRemoteRepositories(project.getRemoteArtifactRepositories())
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setProcessPlugins(false);
        try {
            return builder.build(RepositoryUtils.toArtifact(pom(artifact)), request).getProject().getLicenses().stream()
                    .map(licence -> Objects.toString(licence.getName(), licence.getUrl()))
                    .toList();
        } catch (ProjectBuildingException e) {
            throw new IOException("the POM of " + artifact + " cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public Map<Coordinates, Path> classPath(Coordinates artifact) throws IOException {
        try {
            ArtifactDescriptorResult pom = system.readArtifactDescriptor(
                    session.getRepositorySession(),
                    new ArtifactDescriptorRequest(pom(artifact), project.getRemoteProjectRepositories(), null));
            List<Dependency> direct = pom.getDependencies().stream()
                    .filter(dependency -> !dependency.getScope().equals("test"))
                    .filter(dependency -> !isOwn.test(dependency.getArtifact().getGroupId()))
                    .toList();
            DependencyRequest request = new DependencyRequest(
                    new CollectRequest(direct, pom.getManagedDependencies(), project.getRemoteProjectRepositories()),
                    null);
            Map<Coordinates, Path> jars = new LinkedHashMap<>();
            for (ArtifactResult result : system.resolveDependencies(session.getRepositorySession(), request)
                    .getArtifactResults()) {
                Artifact jar = result.getArtifact();
                if (jar.getExtension().equals("jar")) {
                    jars.put(
                            new Coordinates(jar.getGroupId(), jar.getArtifactId(), jar.getBaseVersion()),
                            jar.getFile().toPath());
                }
            }
            return jars;
        } catch (RepositoryException e) {
            throw new IOException("the dependencies of " + artifact + " cannot be resolved: " + e.getMessage(), e);
        }
    }

    private static Artifact pom(Coordinates artifact) {
        return new DefaultArtifact(artifact.group(), artifact.artifact(), "pom", artifact.version());
    }
}
