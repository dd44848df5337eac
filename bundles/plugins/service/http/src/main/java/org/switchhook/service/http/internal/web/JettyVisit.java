package org.switchhook.service.http.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.URIUtil;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.JsonBody;
import org.switchhook.api.http.Visit;
import org.switchhook.text.json.AsciiJson;

/** A request and its answer in Jetty, with what the guard needs beside what routes do. */
public final class JettyVisit implements Visit {

    private static final int MAX_JSON_BYTES = 256 << 10;

    private final Request request;
    private final Response response;
    private @Nullable Fields query;
    private Map<String, String> values = Map.of();
    private Access caller = Access.OPEN;
    private String user = "";
    private boolean unreadable;

    public JettyVisit(Request request, Response response) {
        this.request = request;
        this.response = response;
    }

    public void admit(Access as, String name, Map<String, String> placeholders) {
        caller = as;
        user = name;
        values = placeholders;
    }

    /** Whether it is too late to refuse: the answer has begun, or the client has not sent the body. */
    public boolean isCutShort() {
        return unreadable || response.isCommitted();
    }

    @Override
    public Access caller() {
        return caller;
    }

    @Override
    public String user() {
        return user;
    }

    @Override
    public String value(String placeholder) {
        return Objects.requireNonNull(values.get(placeholder), () -> "the route has no {" + placeholder + "}");
    }

    public String method() {
        return request.getMethod();
    }

    @Override
    public String path() {
        return Objects.toString(URIUtil.decodePath(Request.getPathInContext(request)), "");
    }

    public boolean secure() {
        return request.isSecure();
    }

    public InetAddress peer() {
        return ((InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress()).getAddress();
    }

    public int localPort() {
        return Request.getLocalPort(request);
    }

    @Override
    public String header(String name) {
        return Objects.toString(request.getHeaders().get(name), "");
    }

    public Stream<String> cookies(String name) {
        return Request.getCookies(request).stream()
                .filter(cookie -> cookie.getName().equals(name))
                .map(cookie -> cookie.getValue());
    }

    @Override
    public String parameter(String name) {
        return Objects.toString(query().getValue(name), "");
    }

    @Override
    public boolean flag(String name) {
        String text = query().get(name) == null ? "false" : parameter(name);
        if (!text.equals("true") && !text.equals("false")) {
            throw new HttpError(400, name + " must be true or false");
        }
        return text.equals("true");
    }

    /** Refuses any other parameter, and one that is repeated: a filter that is passed over would give a wrong answer. */
    public void requireOnly(List<String> known) {
        for (Fields.Field field : query()) {
            if (!known.contains(field.getName())) {
                throw JsonMembers.unknown("parameter", field.getName(), known);
            }
            if (field.hasMultipleValues()) {
                throw new HttpError(400, field.getName() + " may be given only once");
            }
        }
    }

    private Fields query() {
        try {
            query = query == null ? Request.extractQueryParameters(request, UTF_8) : query;
        } catch (RuntimeException e) {
            throw new HttpError(400, "the query is not percent-encoded UTF-8");
        }
        return query;
    }

    @Override
    public int limit(int usual, int most) {
        String text = parameter("limit");
        int limit = text.isEmpty() ? usual : text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > most) {
            throw new HttpError(400, "limit must be a number from 1 to " + most);
        }
        return limit;
    }

    @Override
    public byte[] body(int maxBytes) throws IOException {
        if (request.getLength() <= maxBytes) {
            unreadable = true;
            byte[] body = Content.Source.asInputStream(request).readNBytes(maxBytes + 1);
            unreadable = false;
            if (body.length <= maxBytes) {
                return body;
            }
        }
        throw new HttpError(413, "the body may have " + maxBytes + " bytes");
    }

    @Override
    public JsonBody json(String... members) throws IOException {
        return JsonMembers.parse(body(MAX_JSON_BYTES), List.of(members));
    }

    @Override
    public Visit with(String header, Object value) {
        response.getHeaders().put(header, value.toString());
        return this;
    }

    @Override
    public void linkNext(String after, String... keptParameters) {
        String kept = Stream.of(keptParameters)
                .filter(name -> !parameter(name).isEmpty())
                .map(name -> name + "=" + URLEncoder.encode(parameter(name), UTF_8) + "&")
                .collect(Collectors.joining());
        with("Link", "<" + path() + "?" + kept + "after=" + URLEncoder.encode(after, UTF_8) + ">; rel=\"next\"");
    }

    @Override
    public void reply(Object json) throws IOException {
        reply(200, json);
    }

    @Override
    public void reply(int status, Object json) throws IOException {
        reply(status, JSON, (AsciiJson.of(json) + "\n").getBytes(UTF_8));
    }

    @Override
    public void reply(int status, String contentType, byte[] body) throws IOException {
        with("Content-Length", body.length);
        try (OutputStream out = stream(status, contentType)) {
            out.write(body);
        }
    }

    @Override
    public void replyEmpty(int status) {
        response.setStatus(status);
    }

    @Override
    public OutputStream stream(int status, String contentType) {
        response.setStatus(status);
        with("Content-Type", contentType);
        return Content.Sink.asOutputStream(response);
    }
}
