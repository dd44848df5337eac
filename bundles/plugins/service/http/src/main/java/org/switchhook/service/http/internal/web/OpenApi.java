package org.switchhook.service.http.internal.web;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.WebRoute;
import org.switchhook.text.Strings;
import org.switchhook.text.json.AsciiJson;

/** Adds the routes of plug-ins to the port's own OpenAPI document. */
public final class OpenApi {
    private static final Logger LOG = LoggerFactory.getLogger(OpenApi.class);

    private OpenApi() {}

    public static String of(String own, List<WebRoute> routes) {
        JsonObject document = JsonParser.parseString(own).getAsJsonObject();
        for (WebRoute route : routes) {
            if (!route.summary().isEmpty()) {
                JsonObject operation = describedInFull(route, document).orElseGet(() -> outline(route));
                child(child(document, "paths"), route.template()).add(Strings.lower(route.method()), operation);
            }
        }
        return document + "\n";
    }

    /** Its operation in its own document, whose components are added where their names are free. */
    private static Optional<JsonObject> describedInFull(WebRoute route, JsonObject document) {
        if (route.openApi().isEmpty()) {
            return Optional.empty();
        }
        try {
            JsonObject source = JsonParser.parseString(route.openApi()).getAsJsonObject();
            child(source, "components")
                    .asMap()
                    .forEach((kind, named) -> named.getAsJsonObject()
                            .asMap()
                            .forEach(child(child(document, "components"), kind).asMap()::putIfAbsent));
            return Optional.ofNullable(
                            child(child(source, "paths"), route.template()).get(Strings.lower(route.method())))
                    .map(JsonElement::getAsJsonObject);
        } catch (JsonParseException | IllegalStateException e) {
            LOG.warn("The OpenAPI document of {} {} is not used: {}", route.method(), route.template(), e.getMessage());
            return Optional.empty();
        }
    }

    /** What the route itself tells. */
    private static JsonObject outline(WebRoute route) {
        JsonArray parameters = new JsonArray();
        RouteTable.placeholdersOf(route).forEach(name -> parameters.add(parameter(name, "path")));
        route.parameters().stream()
                .filter(name -> !name.equals("*"))
                .forEach(name -> parameters.add(parameter(name, "query")));
        JsonObject operation = json(Map.of(
                "summary",
                route.summary(),
                "responses",
                Map.of(
                        "2XX",
                        Map.of("description", "The result."),
                        "default",
                        Map.of("$ref", "#/components/responses/Error"))));
        operation.add("parameters", parameters);
        if (route.access() == Access.OPEN) {
            operation.add("security", new JsonArray());
        } else if (route.access() == Access.OWN_CREDENTIALS) {
            operation
                    .asMap()
                    .putAll(json(Map.of("security", List.of(Map.of("own", List.of()))))
                            .asMap());
        }
        return operation;
    }

    private static JsonObject parameter(String name, String place) {
        return json(Map.of(
                "name", name, "in", place, "required", place.equals("path"), "schema", Map.of("type", "string")));
    }

    private static JsonObject json(Map<String, ?> members) {
        return JsonParser.parseString(AsciiJson.of(members)).getAsJsonObject();
    }

    private static JsonObject child(JsonObject parent, String name) {
        return parent.asMap().computeIfAbsent(name, absent -> new JsonObject()).getAsJsonObject();
    }
}
