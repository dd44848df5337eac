package org.switchhook.core.operations;

import java.util.Optional;
import org.switchhook.api.call.CallRequest;
import org.switchhook.api.dialect.ScriptSource;
import org.switchhook.api.dialect.SymbolChange;
import org.switchhook.api.operations.CallControl;
import org.switchhook.core.operations.CallLocator.Located;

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
        Located<CallControl> at = locate(call);
        at.service().transfer(at.call(), destination);
    }

    @Override
    public void hold(String call) {
        Located<CallControl> at = locate(call);
        at.service().hold(at.call());
    }

    @Override
    public void resume(String call) {
        Located<CallControl> at = locate(call);
        at.service().resume(at.call());
    }

    @Override
    public void dropHeld(String call) {
        Located<CallControl> at = locate(call);
        at.service().dropHeld(at.call());
    }

    @Override
    public void press(String call, String keys) throws InterruptedException {
        Located<CallControl> at = locate(call);
        at.service().press(at.call(), keys);
    }

    @Override
    public Optional<String> symbol(String call, String name) {
        Located<CallControl> at = locate(call);
        return at.service().symbol(at.call(), name);
    }

    @Override
    public boolean changeSymbol(String call, String name, SymbolChange change) {
        Located<CallControl> at = locate(call);
        return at.service().changeSymbol(at.call(), name, change);
    }

    private Located<CallControl> locate(String call) {
        return locator.locate(call, local, node -> locator.link().serviceOf(node, CallControl.class));
    }
}
