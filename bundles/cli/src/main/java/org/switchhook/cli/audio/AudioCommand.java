package org.switchhook.cli.audio;

import picocli.CommandLine.Command;

/** {@code switchhook audio}. */
@Command(name = "audio", description = "Describes, converts and examines audio files.")
public final class AudioCommand {}
