package org.switchhook.service.xmlrpc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NotDirectoryException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.switchhook.api.format.AudioException;
import org.switchhook.api.http.Access;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.api.server.Server;
import org.switchhook.text.Strings;

/** Serves the XML-RPC methods of GNU Bayonne. */
@Component
public final class XmlRpcEndpoint implements WebRoutes {
    private static final int MAX_BYTES = 1 << 20;

    private final Methods methods = new Methods();
    private final Cancellable observing;

    private record Reply(int status, String contentType, String body) {}

    @Activate
    public XmlRpcEndpoint(
            @Reference Server server,
            @Reference Operations operations,
            @Reference CallControl calls,
            @Reference ServerControl control) {
        Backend backend = new Backend(server, operations, calls, control);
        Exits exits = new Exits(server);
        SystemMethods.addTo(methods, backend);
        new ServerMethods(backend).addTo(methods);
        new PlacingMethods(backend, exits).addTo(methods);
        new CallMethods(backend).addTo(methods);
        new DriverMethods(backend).addTo(methods);
        new FileMethods(backend).addTo(methods);
        observing = operations.observe(exits);
    }

    @Deactivate
    void stop() {
        observing.cancel();
    }

    @Override
    public List<WebRoute> routes() {
        return Stream.of("/RPC2", "/bayonnerpc")
                .map(path -> WebRoute.of("POST " + path + "?*", "The XML-RPC methods of GNU Bayonne", this::serve)
                        .openTo(Access.USER))
                .toList();
    }

    private void serve(Visit visit) throws IOException {
        if (visit.header("Content-Length").isEmpty()) {
            throw new HttpError(411, "the request needs a Content-Length");
        }
        String type = Strings.lower(
                visit.header("Content-Type").replaceFirst(";.*", "").strip());
        Reply reply = answer(visit.user(), type, visit.body(MAX_BYTES));
        if (reply.status() == 401) {
            visit.with("WWW-Authenticate", "Basic realm=\"Switchhook\"");
        }
        visit.reply(reply.status(), reply.contentType(), reply.body().getBytes(UTF_8));
    }

    /** @param user empty for the administrator */
    private Reply answer(String user, String contentType, byte[] body) {
        if (!contentType.equals("text/xml") && !contentType.equals("application/xml")) {
            return refusal(406, "the content type must be text/xml");
        }
        MethodCall call;
        try {
            call = MethodCall.parse(body);
        } catch (XMLStreamException e) {
            return refusal(400, "this is not an XML-RPC call: " + e.getMessage());
        }
        Optional<Methods.Method> method = methods.find(call.name());
        if (!user.isEmpty() && method.isPresent() && !method.get().forUsers()) {
            return refusal(401, call.name() + " is for the administrator");
        }
        try {
            Methods.Method known =
                    method.orElseThrow(() -> new Fault(Fault.UNKNOWN_METHOD, "there is no method " + call.name()));
            return new Reply(200, "text/xml", Responses.success(run(known, new Invocation(user, call.parameters()))));
        } catch (Fault fault) {
            return new Reply(200, "text/xml", Responses.fault(fault));
        }
    }

    private static Object run(Methods.Method method, Invocation call) {
        if (call.parameters().size() < method.required()
                || call.parameters().size() >= method.types().size()) {
            throw new Fault(Fault.PARAMETER_COUNT, "the signature is " + String.join(", or ", method.signatures()));
        }
        try {
            return method.body().run(call);
        } catch (OperationException e) {
            throw Fault.of(e);
        } catch (InvalidFileNameException e) {
            throw new Fault(Fault.BAD_VALUE, String.valueOf(e.getMessage()));
        } catch (UncheckedIOException e) {
            throw faultOf(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw faultOf(e);
        }
    }

    private static Fault faultOf(IOException failure) {
        return failure instanceof AudioException || failure instanceof NotDirectoryException
                ? new Fault(Fault.FILE_TYPE, String.valueOf(failure.getMessage()))
                : new Fault(Fault.FILE_MISSING, "the file is missing or cannot be read: " + failure.getMessage());
    }

    private static Reply refusal(int status, String reason) {
        return new Reply(status, "text/plain; charset=utf-8", reason + "\n");
    }
}
