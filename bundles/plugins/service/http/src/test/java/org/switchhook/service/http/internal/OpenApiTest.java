package org.switchhook.service.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.server.Home;
import org.switchhook.net.internal.ThreadLanes;
import org.switchhook.service.http.internal.routes.Backend;
import org.switchhook.service.http.internal.routes.DialRights;
import org.switchhook.service.http.internal.web.OpenApi;

class OpenApiTest {
    @Test
    void theDocumentIsValidAndHasExactlyTheRoutes(@TempDir Path home) throws IOException {
        SwaggerParseResult parsed =
                new OpenAPIV3Parser().readContents(Files.readString(Path.of("src/main/resources/web/openapi.json")));
        assertThat(parsed.getMessages()).isEmpty();
        Backend backend =
                new Backend(new Home(home), Clock.systemUTC(), this, new ThreadLanes(), null, null, null, null, null);
        assertThat(parsed.getOpenAPI().getPaths().entrySet().stream()
                        .flatMap(path -> path.getValue().readOperationsMap().keySet().stream()
                                .map(method -> method + " " + path.getKey()
                                        + queryOf(
                                                path.getValue()
                                                        .readOperationsMap()
                                                        .get(method),
                                                parsed.getOpenAPI()))))
                .containsExactlyInAnyOrderElementsOf(
                        Site.routes(backend, null, null, null, () -> DialRights.NONE).all().stream()
                                .filter(route -> route.template().matches("/api/.*|/health|/metrics"))
                                .map(route ->
                                        route.method() + " " + route.template() + new TreeSet<>(route.parameters()))
                                .toList());
    }

    @Test
    void theRoutesOfPluginsAreAddedInOutlineOrInFull() throws IOException {
        String described = """
                {"paths": {"/rooms": {"post": {"summary": "In full", "responses": {"200": {"$ref": "#/components/responses/Room"}}}}},
                 "components": {"responses": {"Room": {"description": "A room."}, "Error": {"description": "Taken."}}}}""";
        SwaggerParseResult parsed = new OpenAPIV3Parser()
                .readContents(OpenApi.of(
                        Files.readString(Path.of("src/main/resources/web/openapi.json")),
                        List.of(
                                WebRoute.of("GET /rooms/{name}?limit", "One", visit -> {})
                                        .forCredentials((user, password) -> false),
                                WebRoute.of("GET /rooms", "All", visit -> {})
                                        .openTo(Access.OPEN)
                                        .describedIn("[damaged"),
                                WebRoute.of("POST /rooms", "New", visit -> {}).describedIn(described))));
        assertThat(parsed.getMessages()).isEmpty();
        OpenAPI document = parsed.getOpenAPI();
        Operation one = document.getPaths().get("/rooms/{name}").getGet();
        assertThat(one.getParameters())
                .map(each -> each.getIn() + " " + each.getName())
                .containsExactly("path name", "query limit");
        assertThat(one.getSecurity().get(0)).containsOnlyKeys("own");
        assertThat(document.getPaths().get("/rooms").getGet().getSecurity()).isEmpty();
        assertThat(document.getPaths().get("/rooms").getPost().getSummary()).isEqualTo("In full");
        assertThat(document.getComponents().getResponses()).containsKey("Room");
        assertThat(document.getComponents().getResponses().get("Error").getDescription())
                .startsWith("400");
    }

    private static Set<String> queryOf(Operation operation, OpenAPI document) {
        return Stream.ofNullable(operation.getParameters())
                .flatMap(List::stream)
                .map(each -> each.get$ref() == null
                        ? each
                        : document.getComponents()
                                .getParameters()
                                .get(each.get$ref().replaceFirst(".*/", "")))
                .filter(each -> each.getIn().equals("query"))
                .map(each -> each.getName())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
