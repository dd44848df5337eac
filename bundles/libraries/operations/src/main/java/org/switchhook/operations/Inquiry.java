package org.switchhook.operations;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.loop.Lane;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.ActivePlugins.Offered;
import org.switchhook.text.Failures;

/** Asks every active service of a contract at once, each in its plug-in's lane, so that one which fails costs only its answer. */
public final class Inquiry<S, R> {
    private static final Logger LOG = LoggerFactory.getLogger(Inquiry.class);
    private static final int THREADS = 2;
    private static final int WAITING = 1000;

    private final ActivePlugins plugins;
    private final Lanes lanes;
    private final String subject;
    private final Class<S> contract;
    private final Duration limit;
    private final Function<S, R> question;
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    /** One service's value, or why there is none. */
    public record Answer<R>(String plugin, Optional<R> value, String fault) {}

    public Inquiry(
            ActivePlugins plugins,
            Lanes lanes,
            String subject,
            Class<S> contract,
            Duration limit,
            Function<S, R> question) {
        this.plugins = plugins;
        this.lanes = lanes;
        this.subject = subject;
        this.contract = contract;
        this.limit = limit;
        this.question = question;
    }

    public List<Answer<R>> ask() throws InterruptedException {
        List<Offered<S>> services = Precedence.of(plugins, contract).stream()
                .filter(offered -> offered.hold().tryRetain())
                .toList();
        try {
            List<CompletableFuture<R>> pending =
                    services.stream().map(this::submit).toList();
            List<Answer<R>> answers = new ArrayList<>();
            for (int i = 0; i < services.size(); i++) {
                answers.add(await(services.get(i).plugin(), pending.get(i)));
            }
            Set<String> failed = answers.stream()
                    .filter(answer -> answer.value().isEmpty())
                    .map(Answer::plugin)
                    .collect(Collectors.toSet());
            failing.retainAll(failed);
            return answers;
        } finally {
            services.forEach(offered -> offered.hold().release());
        }
    }

    private CompletableFuture<R> submit(Offered<S> offered) {
        return lanes.submit(
                new Lane(subject + " of " + offered.plugin(), THREADS, WAITING, limit),
                () -> question.apply(offered.service()));
    }

    private Answer<R> await(String plugin, CompletableFuture<R> pending) throws InterruptedException {
        try {
            return new Answer<>(plugin, Optional.of(pending.get()), "");
        } catch (ExecutionException e) {
            String fault = e.getCause() instanceof TimeoutException
                    ? "no answer came in " + limit.toSeconds() + " s"
                    : Failures.describe(e);
            if (failing.add(plugin)) {
                LOG.error("The {} of {} cannot be read: {}", subject, plugin, fault);
            }
            return new Answer<>(plugin, Optional.empty(), fault);
        }
    }
}
