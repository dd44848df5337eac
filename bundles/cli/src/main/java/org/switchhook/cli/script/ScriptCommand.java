package org.switchhook.cli.script;

import picocli.CommandLine.Command;

/** {@code switchhook script}. */
@Command(name = "script", description = "Checks, runs and tests scripts.")
public final class ScriptCommand {}
