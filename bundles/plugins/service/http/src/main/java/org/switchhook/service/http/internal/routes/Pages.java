package org.switchhook.service.http.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.service.http.internal.access.Guard;
import org.switchhook.service.http.internal.web.JettyVisit;
import org.switchhook.service.http.internal.web.OpenApi;
import org.switchhook.service.http.internal.web.RouteTable;
import org.switchhook.service.http.internal.web.Routes;

/** The dashboard's files, the login page and the description of the API. */
public final class Pages {
    private static final int MAX_FORM_BYTES = 8192;
    private static final Pattern TOKEN_FIELD = Pattern.compile("(?:^|&)token=([^&]*)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "json", Visit.JSON,
            "svg", "image/svg+xml");

    private final Guard guard;
    private final RouteTable table;

    public Pages(Guard guard, RouteTable table) {
        this.table = table;
        this.guard = guard;
    }

    public void addTo(Routes routes) {
        // Browsers and links add what they like to the address of a page.
        routes.add("GET", "/?*", visit -> send(visit, "index.html"));
        routes.add("GET", "/dashboard/{file}?*", visit -> send(visit, visit.value("file")));
        routes.add(
                "GET",
                "/api/v1/openapi.json",
                visit -> visit.reply(
                        200,
                        Visit.JSON,
                        OpenApi.of(new String(read("openapi.json"), UTF_8), table.all())
                                .getBytes(UTF_8)));
        routes.add("GET", "/login", Access.OPEN, visit -> sendLogin(visit, 200));
        routes.add("POST", "/login", Access.OPEN, visit -> logIn(visit));
        routes.add("POST", "/logout", visit -> {
            guard.logOut((JettyVisit) visit);
            visit.with("Location", "login").replyEmpty(303);
        });
    }

    private void logIn(Visit visit) throws IOException, InterruptedException {
        Matcher field = TOKEN_FIELD.matcher(new String(visit.body(MAX_FORM_BYTES), UTF_8));
        String secret;
        try {
            secret = field.find() ? URLDecoder.decode(field.group(1), UTF_8).strip() : "";
        } catch (IllegalArgumentException e) {
            throw new HttpError(400, "the form is not percent-encoded");
        }
        if (guard.logIn((JettyVisit) visit, secret)) {
            visit.with("Location", "./").replyEmpty(303);
        } else {
            sendLogin(visit.with("WWW-Authenticate", "Bearer realm=\"Switchhook\""), 401);
        }
    }

    /** It has its style inside and no script, so that nothing else need be open to strangers. */
    private static void sendLogin(Visit visit, int status) throws IOException {
        String page = new String(read("login.html"), UTF_8);
        visit.with(
                        "Content-Security-Policy",
                        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'")
                .reply(
                        status,
                        typeOf("login.html"),
                        (status == 200 ? page : page.replace(" hidden>", ">")).getBytes(UTF_8));
    }

    private static void send(Visit visit, String name) throws IOException {
        visit.reply(200, typeOf(name), read(name));
    }

    private static String typeOf(String name) {
        return TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream");
    }

    private static byte[] read(String name) throws IOException {
        try (InputStream in =
                name.matches("[a-z]+\\.[a-z]+") ? Pages.class.getResourceAsStream("/web/" + name) : null) {
            if (in == null) {
                throw new HttpError(404, "there is no such file");
            }
            return in.readAllBytes();
        }
    }
}
