package org.switchhook.module.telephony.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.switchhook.api.call.CallHeaders;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.ChildListener;
import org.switchhook.api.call.NotPlacedException;
import org.switchhook.api.module.Argument;
import org.switchhook.api.module.Context;
import org.switchhook.api.module.Statement;

/** What {@code start} and {@code connect} say about the call that they place, with the {@code param} lines after them. */
final class ChildCall {
    private final String file;
    private final Argument destination;
    private final Argument script;
    private final List<Argument> symbols;
    private final List<Argument> parameters;
    private final Optional<Argument> caller;
    private final Optional<Argument> display;
    private final Optional<Argument> session;
    private final Argument timeout;

    ChildCall(Statement statement) {
        file = statement.file();
        destination = statement.argument(0, "");
        script = statement.argument(1, "");
        symbols = statement.argumentsFrom(Math.min(2, statement.arguments().size())).stream()
                .map(Argument::expectSymbol)
                .toList();
        caller = statement.keyword("caller");
        display = statement.keyword("display");
        session = statement.keyword("session").map(Argument::expectSymbol);
        timeout = statement.keyword("timeout", "0").expectDuration();
        parameters = statement.takeFollowing("param").stream()
                .flatMap(line -> line.keywords().stream())
                .toList();
    }

    static String[] keywords() {
        return new String[] {"caller", "display", "session", "timeout"};
    }

    static String parameterName(Argument keyword) {
        return "param." + keyword.key();
    }

    /** @param passedOn the call whose caller is presented unless the statement names another */
    CallRequest request(Context context, Optional<CallOffer> passedOn) {
        String number = destination.text(context);
        String section = script.text(context);
        Map<String, String> constants = new HashMap<>();
        for (Argument symbol : symbols) {
            String name = symbol.variable(context).name();
            constants.put(name.contains(".") ? name : "parent." + name, symbol.text(context));
        }
        parameters.forEach(parameter -> constants.put(parameterName(parameter), parameter.text(context)));
        Map<String, String> attributes = new HashMap<>();
        context.call()
                .line()
                .ownHeaders()
                .forEach((name, value) -> attributes.put(CallHeaders.ATTRIBUTE_PREFIX + name, value));
        passedOn.filter(call -> caller.isEmpty() && !call.isOutgoing())
                .ifPresent(call -> attributes.put(CallOffer.DIVERTED, call.dialed()));
        // Click-to-dial gives its second party as the caller, so the same client has chosen this destination.
        CallOffer own = context.call().details().offer();
        if (!own.attribute(CallOffer.OUTWARD).isEmpty() && number.equals(own.caller())) {
            attributes.put(CallOffer.OUTWARD, "true");
        }
        return new CallRequest(
                number,
                fullName(context, section),
                caller.map(given -> given.text(context))
                        .or(() -> passedOn.map(CallOffer::caller))
                        .orElse(""),
                display.map(given -> given.text(context))
                        .or(() -> passedOn.map(CallOffer::display))
                        .orElse(""),
                timeout.duration(context),
                constants,
                attributes);
    }

    /** Gives the script the id of the call, which is empty text if none was placed. */
    void tellId(Context context, String id) {
        session.ifPresent(symbol -> symbol.variable(context).set(id.isEmpty() ? "none" : id));
    }

    /** Places the call, and gives its id to the script as well. */
    String place(Context context, CallRequest request, ChildListener listener) throws NotPlacedException {
        tellId(context, "");
        try {
            String id = context.call().start(request, listener);
            tellId(context, id);
            return id;
        } catch (NotPlacedException e) {
            context.call().warn("no call is placed: " + e.getMessage());
            throw e;
        }
    }

    private String fullName(Context context, String section) {
        if (section.startsWith("::")) {
            return file + section;
        }
        return !section.contains("::") && context.hasSection("::" + section) ? file + "::" + section : section;
    }
}
