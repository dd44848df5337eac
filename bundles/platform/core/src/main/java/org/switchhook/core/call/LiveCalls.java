package org.switchhook.core.call;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.switchhook.api.call.AudioPipe;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Calls;
import org.switchhook.api.call.MixMember;
import org.switchhook.api.call.Program;
import org.switchhook.api.text.Texts;
import org.switchhook.core.media.Mixes;
import org.switchhook.core.media.RatePipe;

/** The calls of this server as plug-ins reach them. */
record LiveCalls(CallTable table, Authors authors, Mixes allMixes, ExpectedCalls expected) implements Calls {
    @Override
    public <T> CompletionStage<T> withCall(String name, Function<Call, T> function) {
        return ask(name, call -> function.apply(call.asCall()));
    }

    @Override
    public <T> CompletionStage<T> attach(String name, Function<Call, T> function) {
        return ask(name, call -> {
            if (!authors.of(function).map(call.lease()::add).orElse(true)) {
                throw new IllegalStateException("the plug-in has been replaced");
            }
            return function.apply(call.asCall());
        });
    }

    @Override
    public List<String> mixes() {
        return allMixes.names();
    }

    @Override
    public List<MixMember> membersOf(String mix) {
        return allMixes.membersOf(mix);
    }

    @Override
    public Optional<CompletionStage<Boolean>> playInMix(String mix, short[] samples, int rate) {
        return allMixes.play(mix, samples, rate);
    }

    @Override
    public AudioPipe newPipe() {
        return new RatePipe();
    }

    @Override
    public String expect(String shownAs, Program program) {
        return expected.add(shownAs, program);
    }

    private <T> CompletionStage<T> ask(String name, Function<CallSession, T> question) {
        return table.find(name)
                .map(call -> call.ask(() -> question.apply(call)))
                .orElseGet(() -> CompletableFuture.failedFuture(
                        new NoSuchElementException("there is no call " + Texts.printable(name))));
    }
}
