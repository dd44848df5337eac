package org.switchhook.module.conference.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.switchhook.api.http.HttpError;
import org.switchhook.api.http.Visit;
import org.switchhook.api.http.WebRoute;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.meeting.Rooms.Supervision;
import org.switchhook.meetings.Names;
import org.switchhook.meetings.Results;
import org.switchhook.meetings.Rows;

/** Rooms, supervisors and warm transfers in the HTTP API. */
final class RoomRoutes {
    private RoomRoutes() {}

    static List<WebRoute> of(Rooms rooms) {
        return List.of(
                WebRoute.of(
                        "GET /api/v1/rooms", "The rooms of this node", visit -> visit.reply(Rows.plain(rooms.list()))),
                WebRoute.of(
                        "GET /api/v1/rooms/{name}",
                        "A room and its members",
                        visit -> order(rooms, visit, Rooms.Order.SHOW, "")),
                WebRoute.of("DELETE /api/v1/rooms/{name}", "Ends a room", visit -> {
                    Results.await(rooms.order(visit.value("name"), Rooms.Order.END, ""));
                    visit.replyEmpty(204);
                }),
                WebRoute.of(
                        "POST /api/v1/rooms/{name}/{order}?member&prompt&destination&file",
                        "Acts on a room or one of its members",
                        visit -> {
                            Rooms.Order order = Names.constant(Rooms.Order.class, visit.value("order"));
                            order(
                                    rooms,
                                    visit,
                                    order,
                                    switch (order) {
                                        case MUTE, UNMUTE, HOLD, UNHOLD, KICK -> required(visit, "member");
                                        case ANNOUNCE -> required(visit, "prompt");
                                        case DIAL -> required(visit, "destination");
                                        default -> visit.parameter("file");
                                    });
                        }),
                WebRoute.of(
                        "POST /api/v1/calls/{id}/supervise?destination&mode",
                        "Calls a supervisor into a call",
                        visit -> {
                            String mode = visit.parameter("mode");
                            created(
                                    visit,
                                    "id",
                                    rooms.supervise(
                                            visit.value("id"),
                                            required(visit, "destination"),
                                            Names.constant(Supervision.class, mode.isEmpty() ? "listen" : mode)));
                        }),
                WebRoute.of(
                        "POST /api/v1/calls/{id}/consult?destination",
                        "Holds the other party of a call, and calls a third",
                        visit ->
                                created(visit, "id", rooms.consult(visit.value("id"), required(visit, "destination")))),
                WebRoute.of(
                        "POST /api/v1/calls/{id}/merge",
                        "Makes a warm transfer a three-way call",
                        visit -> visit.reply(Map.of("room", Results.await(rooms.merge(visit.value("id")))))));
    }

    private static void order(Rooms rooms, Visit visit, Rooms.Order order, String argument)
            throws IOException, InterruptedException {
        visit.reply(Rows.plain(Results.await(rooms.order(visit.value("name"), order, argument))));
    }

    private static void created(Visit visit, String member, CompletionStage<String> result)
            throws IOException, InterruptedException {
        visit.reply(201, Map.of(member, Results.await(result)));
    }

    private static String required(Visit visit, String parameter) {
        if (visit.parameter(parameter).isEmpty()) {
            throw new HttpError(400, "the parameter " + parameter + " is missing");
        }
        return visit.parameter(parameter);
    }
}
