package org.switchhook.api.http;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One method on one path. It is for the administrator unless it says otherwise:
 *
 * <pre>{@code
 * WebRoute.of("GET /api/v1/rooms/{name}?limit", "A room's members", visit -> visit.reply(members(visit.value("name"))))
 * }</pre>
 *
 * @param template the path, in which <code>{name}</code> is any text without a slash and <code>{path}</code> any text
 * @param parameters all that its query may have, each once; {@code *} lets it have any
 * @param summary for the OpenAPI document; a route without one is left out of it
 * @param credentials tells, quickly, whether a user and password of Basic authentication pass
 * @param errors gives the JSON body of a refusal
 * @param openApi see {@link #describedIn}
 */
public record WebRoute(
        String method,
        String template,
        List<String> parameters,
        String summary,
        Handler handler,
        Access access,
        BiPredicate<String, String> credentials,
        Function<HttpError, Object> errors,
        String openApi) {
    private static final Pattern ADDRESS =
            Pattern.compile("[A-Z]+ /([\\w./~-]|\\{\\w+})*(\\?(\\*|[\\w.-]+(&[\\w.-]+)*))?");

    /** Answers a request. It may block, and runs on several threads at once. */
    @ConsumerType
    public interface Handler {
        /** An {@link HttpError} or an {@code OperationException} becomes a refusal, and anything else a 500. */
        void handle(Visit visit) throws IOException, InterruptedException;
    }

    public WebRoute {
        parameters = List.copyOf(parameters);
    }

    /** A route for the administrator, at an address of the form {@code METHOD /path?one&another}. */
    public static WebRoute of(String address, String summary, Handler handler) {
        if (!ADDRESS.matcher(address).matches()) {
            throw new IllegalArgumentException(
                    "the route '" + address + "' is not of the form 'GET /path/{name}?one&another'");
        }
        List<String> parts = List.of(address.split("[ ?&]", -1));
        return new WebRoute(
                parts.get(0),
                parts.get(1),
                parts.subList(2, parts.size()),
                summary,
                handler,
                Access.ADMINISTRATOR,
                (user, password) -> false,
                error -> Map.of("error", String.valueOf(error.getMessage())),
                "");
    }

    /** The same route for other callers. */
    public WebRoute openTo(Access callers) {
        return new WebRoute(method, template, parameters, summary, handler, callers, credentials, errors, openApi);
    }

    /** The same route for those whose Basic user and password pass a check. The server slows down guessing. */
    public WebRoute forCredentials(BiPredicate<String, String> check) {
        return new WebRoute(
                method, template, parameters, summary, handler, Access.OWN_CREDENTIALS, check, errors, openApi);
    }

    /** The same route with another form of error, which the server's own refusals of it take too. */
    public WebRoute withErrors(Function<HttpError, Object> form) {
        return new WebRoute(method, template, parameters, summary, handler, access, credentials, form, openApi);
    }

    /** The same route, described in full by its operation in an OpenAPI document in JSON, with that one's components. */
    public WebRoute describedIn(String document) {
        return new WebRoute(method, template, parameters, summary, handler, access, credentials, errors, document);
    }
}
