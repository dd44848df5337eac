package org.switchhook.core.operations;

import java.util.Optional;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.operations.CallControl;

/** Passes what an operator does to a call on to the node that carries it. */
public final class RoutedControl implements CallControl {
    private final CallControl local;
    private final CallLocator locator;

    public RoutedControl(CallControl local, CallLocator locator) {
        this.local = local;
        this.locator = locator;
    }

    @Override
    public String dial(CallRequest request) {
        return local.dial(request);
    }

    @Override
    public String dial(CallRequest request, ScriptSource script) {
        return local.dial(request, script);
    }

    @Override
    public String seize(int timeslot, CallRequest request) {
        return local.seize(timeslot, request);
    }

    @Override
    public void transfer(String call, String destination) {
        order(call, own -> local.transfer(own, destination), "transfer", destination);
    }

    @Override
    public void hold(String call) {
        order(call, local::hold, "hold");
    }

    @Override
    public void resume(String call) {
        order(call, local::resume, "resume");
    }

    @Override
    public void dropHeld(String call) {
        order(call, local::dropHeld, "dropHeld");
    }

    @Override
    public void press(String call, String keys) throws InterruptedException {
        order(call, own -> local.press(own, keys), "press", keys);
    }

    @Override
    public Optional<String> symbol(String call, String name) {
        return locator.ask(call, own -> local.symbol(own, name), String.class, "symbol", name);
    }

    @Override
    public boolean changeSymbol(String call, String name, SymbolChange change) {
        return locator.ask(
                        call,
                        own -> Optional.of(local.changeSymbol(own, name, change)),
                        Boolean.class,
                        "changeSymbol",
                        name,
                        change)
                .orElse(false);
    }

    private <E extends Exception> void order(String call, Order<E> here, String subject, Object... further) throws E {
        CallLocator.Local<Boolean, E> obeying = own -> {
            here.obey(own);
            return Optional.empty();
        };
        locator.ask(call, obeying, Boolean.class, subject, further);
    }

    private interface Order<E extends Exception> {
        void obey(String call) throws E;
    }
}
