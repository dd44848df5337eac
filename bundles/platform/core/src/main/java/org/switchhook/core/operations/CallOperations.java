package org.switchhook.core.operations;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.call.Cause;
import org.switchhook.api.dialect.ScriptRun;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.driver.Leg;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.operations.OperationException.Kind;
import org.switchhook.api.routing.RouteTable;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedLine;
import org.switchhook.api.text.Texts;
import org.switchhook.core.Engine;
import org.switchhook.core.call.CallSession;
import org.switchhook.core.call.Switchboard;
import org.switchhook.operations.Views;
import org.switchhook.text.Strings;

/** What an operator does to the calls of this server. */
public final class CallOperations implements CallControl {
    /** A transfer lasts as long as its target rings. */
    private static final Duration REQUEST_LIMIT = Duration.ofMinutes(3);

    private static final int MAX_CONSTANTS = 100;
    private static final int MAX_KEYS = 64;
    private static final long MILLIS_BETWEEN_KEYS = 100;

    /** What an analog line dials first: a flash. */
    private static final String TRANSFER_PREFIX = "!";

    private final Switchboard switchboard;
    private final Engine engine;

    public CallOperations(Switchboard switchboard) {
        this.switchboard = switchboard;
        this.engine = switchboard.engine();
    }

    @Override
    public String dial(CallRequest request) {
        return placed(() -> switchboard
                .setup()
                .place(checked(request, request.destination(), request.attributes()), Optional.empty()));
    }

    @Override
    public String dial(CallRequest request, ScriptSource script) {
        return placed(
                () -> switchboard.setup().place(checked(request, request.destination(), request.attributes()), script));
    }

    @Override
    public String seize(int timeslot, CallRequest request) {
        String driver = engine.catalog()
                .withPlugins(plugins -> plugins.all(Driver.class).stream()
                        .filter(each -> each.hasLines() || each instanceof SimulatedLine)
                        .min(Comparator.comparing(each -> !each.hasLines()))
                        .map(Driver::name))
                .orElseThrow(() -> new OperationException(Kind.NOT_DIALABLE, "no driver has a line to seize"));
        CallRequest seizing = checked(request, driver + ":", Map.of(RouteTable.PORT, Integer.toString(timeslot)));
        return placed(() -> switchboard.setup().place(seizing, Optional.empty(), List.of(timeslot)));
    }

    @Override
    public void transfer(String call, String destination) {
        if (destination.isBlank() || !Texts.isPrintable(destination)) {
            throw new OperationException(Kind.INVALID, "'" + destination + "' cannot be dialled");
        }
        CallSession session = find(call);
        request(session, "transferred", leg -> leg.transfer(destination, TRANSFER_PREFIX));
        session.hangUp(Cause.NORMAL);
    }

    @Override
    public void hold(String call) {
        request(find(call), "held", Leg::hold);
    }

    @Override
    public void resume(String call) {
        request(find(call), "resumed", Leg::recall);
    }

    @Override
    public void dropHeld(String call) {
        request(find(call), "rid of its held party", Leg::dropHeld);
    }

    @Override
    public void press(String call, String keys) throws InterruptedException {
        String pressed = Strings.lower(keys);
        if (pressed.length() > MAX_KEYS || !pressed.chars().allMatch(key -> KeyPlan.KEYS.indexOf(key) >= 0)) {
            throw new OperationException(
                    Kind.INVALID, "'" + Strings.cut(keys, MAX_KEYS) + "' is not up to " + MAX_KEYS + " of 0-9 * # a-d");
        }
        String id = find(call).details().id();
        for (int i = 0; i < pressed.length(); i++) {
            Thread.sleep(i == 0 ? 0 : MILLIS_BETWEEN_KEYS);
            find(id).press(pressed.charAt(i));
        }
    }

    @Override
    public Optional<String> symbol(String call, String name) {
        String symbol = SymbolNames.dotted(name);
        return withScript(call, script -> script.symbol(symbol));
    }

    @Override
    public boolean changeSymbol(String call, String name, SymbolChange change) {
        String symbol = SymbolNames.dotted(name);
        SymbolNames.checkValue(change.value());
        return withScript(call, script -> script.changeSymbol(symbol, change));
    }

    private static CallRequest checked(CallRequest given, String destination, Map<String, String> attributes) {
        if (given.constants().size() > MAX_CONSTANTS) {
            throw new OperationException(Kind.INVALID, "a call may be given " + MAX_CONSTANTS + " symbols");
        }
        Map<String, String> constants = new HashMap<>();
        given.constants().forEach((name, value) -> {
            SymbolNames.checkValue(value);
            String symbol = SymbolNames.checked(name);
            // A script that reads %name finds %script.name, in whatever function it is.
            constants.put(symbol, value);
        });
        return new CallRequest(
                destination,
                given.script(),
                given.caller(),
                given.display(),
                given.timeout(),
                constants,
                attributes,
                given.program());
    }

    private interface Placing {
        String place() throws CallRefusedException;
    }

    private static String placed(Placing placing) {
        try {
            return placing.place();
        } catch (CallRefusedException e) {
            throw new OperationException(
                    e.reason() == Cause.UNAVAILABLE ? Kind.UNAVAILABLE : Kind.NOT_DIALABLE,
                    String.valueOf(e.getMessage()));
        }
    }

    private static void request(CallSession call, String result, Function<Leg, CompletionStage<Cause>> request) {
        String id = call.details().id();
        CompletableFuture<Cause> outcome = new CompletableFuture<>();
        LoopQueries.await(id, call.ask(() -> {
            call.requests().begin(request, outcome);
            return true;
        }));
        Cause cause = LoopQueries.await(id, outcome, REQUEST_LIMIT);
        if (cause != Cause.NORMAL) {
            throw new OperationException(
                    Kind.WRONG_STATE,
                    "call " + id + " was not " + result + ": "
                            + Views.word(cause).replace('_', ' '));
        }
    }

    private <T> T withScript(String name, Function<ScriptRun, T> function) {
        CallSession call = find(name);
        return LoopQueries.await(
                name,
                call.ask(() -> function.apply(call.runningScript()
                        .orElseThrow(() ->
                                new OperationException(Kind.WRONG_STATE, "no script runs on call " + name + " yet")))));
    }

    private CallSession find(String name) {
        return switchboard.calls().find(name).orElseThrow(() -> OperationException.noSuchCall(name));
    }
}
