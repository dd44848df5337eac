package org.switchhook.service.http.internal.routes;

import java.time.Clock;
import org.switchhook.api.loop.Lanes;
import org.switchhook.api.operations.CallControl;
import org.switchhook.api.operations.Deployments;
import org.switchhook.api.operations.Operations;
import org.switchhook.api.operations.ServerControl;
import org.switchhook.api.server.ActivePlugins;
import org.switchhook.api.server.Home;

/**
 * The services behind the routes.
 *
 * @param dialLock that of all versions of this bundle, since they serve side by side for a while
 */
public record Backend(
        Home home,
        Clock clock,
        Object dialLock,
        Lanes lanes,
        ActivePlugins plugins,
        Operations operations,
        CallControl calls,
        ServerControl server,
        Deployments deployments) {}
