package org.switchhook.module.queue.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Calls;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.http.WebRoutes;
import org.switchhook.api.loop.Cancellable;
import org.switchhook.api.meeting.QueueStatus;
import org.switchhook.api.meeting.QueueTerms;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.monitoring.Meter;
import org.switchhook.api.monitoring.Metrics;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.OperationException;
import org.switchhook.api.server.Server;
import org.switchhook.config.LiveSettings;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.NodeLink;
import org.switchhook.meetings.Residence;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;

/** Queues, with the ways to them from scripts and over HTTP, and their metrics. */
@Component(
        configurationPid = QueueKeys.PID,
        service = {Queues.class, ScriptModule.class, WebRoutes.class, Metrics.class})
public final class QueueModule implements Queues, ScriptModule, WebRoutes, Metrics {
    private static final String KIND = "queue";
    private static final Logger LOG = LoggerFactory.getLogger(QueueModule.class);

    /** The ends of wrap-up times and of agents' calls are noticed this often. */
    private static final Duration TICK = Duration.ofMillis(500);

    private final LiveSettings settings;
    private final Dispatcher dispatcher;
    private final QueueOrders orders;
    private final Residence residence;
    private final Cancellable ticks;

    /** The messages between nodes. */
    record CallerInvitation(String queue, QueueTerms terms) {}

    record AgentInvitation(String queue, long patienceMillis, Map<String, String> greeting) {}

    record Instruction(String queue, Order order, String subject, String number) {}

    @Activate
    public QueueModule(
            @Reference Server server,
            @Reference Calls calls,
            @Reference CallControl control,
            Map<String, Object> configuration) {
        settings = new LiveSettings(QueueKeys.FILE, configuration, LOG::warn);
        QueueBook book = new QueueBook(server, settings::current);
        dispatcher = new Dispatcher(book, calls, control);
        orders = new QueueOrders(dispatcher);
        residence = new Residence(server, KIND, queue -> book.isInUse(queue) || dispatcher.roster.hasTies(queue));
        residence.answer(
                "order",
                Instruction.class,
                sent -> CompletableFuture.completedFuture(
                        orders.obey(sent.queue(), sent.order(), sent.subject(), sent.number())));
        residence.answer(
                "enqueue",
                CallerInvitation.class,
                sent -> CompletableFuture.completedFuture(calls.expect(
                        KIND,
                        link -> enqueue(link, sent.queue(), sent.terms(), result -> NodeLink.close(link, result)))));
        residence.answer(
                "dequeue",
                AgentInvitation.class,
                sent -> CompletableFuture.completedFuture(calls.expect(
                        KIND,
                        link -> dequeue(
                                link,
                                sent.queue(),
                                Duration.ofMillis(sent.patienceMillis()),
                                sent.greeting(),
                                (result, talked) -> NodeLink.close(link, result)))));
        ticks = server.lanes().every(TICK, "queues", dispatcher::dispatch);
    }

    @Modified
    void configure(Map<String, Object> configuration) {
        settings.update(configuration);
    }

    @Deactivate
    void deactivate() {
        ticks.cancel();
        residence.close();
    }

    @Override
    public Waiting enqueue(Call call, String queue, QueueTerms terms, Caller caller) {
        WaitingCall waiting = new WaitingCall(dispatcher, call, queue, terms, caller);
        Optional<String> objection = Names.objectionTo(KIND, queue)
                .or(() -> Optional.of("a priority is from 0 to 99, not " + terms.priority())
                        .filter(text -> !QueueBook.isPriority(terms.priority())));
        locate(
                call,
                queue,
                objection,
                waiting::enter,
                waiting::finish,
                node -> waiting.travel(
                        node, () -> residence.ask(node, "enqueue", new CallerInvitation(queue, terms), String.class)));
        return waiting;
    }

    @Override
    public Cancellable dequeue(Call call, String queue, Duration patience, Map<String, String> greeting, Agent agent) {
        AnsweringCall answering = new AnsweringCall(dispatcher, call, queue, patience, greeting, agent);
        locate(
                call,
                queue,
                Names.objectionTo(KIND, queue),
                answering::enter,
                answering::finish,
                node -> answering.travel(
                        node,
                        () -> residence.ask(
                                node,
                                "dequeue",
                                new AgentInvitation(queue, patience.toMillis(), greeting),
                                String.class)));
        return answering;
    }

    @Override
    public List<QueueStatus> list() {
        return orders.list();
    }

    @Override
    public CompletionStage<QueueStatus> order(String queue, Order order, String subject, String number) {
        Optional<String> objection = Names.objectionTo(KIND, queue);
        if (objection.isPresent()) {
            return CompletableFuture.failedFuture(
                    new OperationException(OperationException.Kind.INVALID, objection.get()));
        }
        return (order == Order.SHOW ? residence.find(queue) : residence.settle(queue))
                .thenCompose(elsewhere -> elsewhere
                        .map(node -> residence.ask(
                                node, "order", new Instruction(queue, order, subject, number), QueueStatus.class))
                        .orElseGet(
                                () -> CompletableFuture.completedFuture(orders.obey(queue, order, subject, number))));
    }

    @Override
    public String name() {
        return KIND;
    }

    @Override
    public void define(Vocabulary words) {
        new QueueWords(this).define(words);
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.of("GET /api/v1/queues", "The queues of this node", visit -> visit.reply(Rows.plain(list()))),
                WebRoute.of(
                        "GET /api/v1/queues/{name}",
                        "A queue with its callers and agents",
                        visit ->
                                visit.reply(Rows.plain(Results.await(order(visit.value("name"), Order.SHOW, "", ""))))),
                WebRoute.of(
                        "POST /api/v1/queues/{name}/{order}?agent&call&number",
                        "Acts on an agent or a caller of a queue",
                        this::serve));
    }

    @Override
    public void report(Meter meter) {
        for (QueueStatus queue : list()) {
            String[] label = {"queue", queue.name()};
            meter.gauge("queue_waiting", "Callers who wait", queue.size(), label);
            meter.gauge("queue_oldest_seconds", "The longest present wait", (double) queue.oldest(), label);
            meter.gauge(
                    "queue_service_level",
                    "The share of callers who were answered in time",
                    queue.serviceLevel(),
                    label);
            meter.gauge("queue_agents", "Agents who are not paused", queue.available(), label);
            meter.counter("queue_answered", "Callers who reached an agent", (double) queue.answered(), label);
            meter.counter(
                    "queue_abandoned", "Callers who hung up while they waited", (double) queue.abandoned(), label);
            meter.counter(
                    "queue_overflowed",
                    "Callers who found it full or waited too long",
                    (double) queue.overflowed(),
                    label);
        }
    }

    private void serve(Visit visit) throws IOException, InterruptedException {
        Order order = Names.constant(Order.class, visit.value("order"));
        String parameter = order == Order.REMOVE || order == Order.CALL_BACK ? "call" : "agent";
        if (visit.parameter(parameter).isEmpty()) {
            throw new HttpError(400, "the parameter " + parameter + " is missing");
        }
        visit.reply(Rows.plain(Results.await(
                order(visit.value("name"), order, visit.parameter(parameter), visit.parameter("number")))));
    }

    private void locate(
            Call call,
            String queue,
            Optional<String> objection,
            Runnable here,
            Consumer<Result> refused,
            Consumer<String> there) {
        if (objection.isPresent()) {
            call.warn(objection.get());
            call.post(() -> refused.accept(Result.INVALID));
        } else {
            Results.onLoop(
                    call,
                    residence.settle(queue),
                    elsewhere -> elsewhere.ifPresentOrElse(there, here),
                    failure -> refused.accept(Result.UNAVAILABLE));
        }
    }
}
