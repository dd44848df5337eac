package org.switchhook.core.deploy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchhook.core.plugin.Share;
import org.switchhook.core.plugin.Tally;

/** A jar or a KAR that goes live and is taken back as a whole. Its fields are the stored form. */
public final class Deployment {
    private static final int MOST_FALLBACKS = 4;

    /** Its name in {@code deploy/}, or empty text if it came another way. */
    String file = "";

    String digest = "";
    String name = "";
    String version = "0.0.0";
    List<Part> parts = new ArrayList<>();

    /** The features that it defines, which only a KAR does. */
    Set<String> features = new TreeSet<>();

    /** Those of others that it needs, each as {@code NAME} or {@code NAME/VERSIONS}. */
    Set<String> needs = new TreeSet<>();

    /** The digests of its scripts, prompts and settings, by their paths in the home. */
    Map<String, String> files = new TreeMap<>();

    /** The key of a bundle that gives way to it, whatever their versions. */
    String replaces = "";

    /** Whether it is an update of that bundle, and so ends with it. */
    boolean isUpdate;

    State state = State.NEW;
    String reason = "";
    String trace = "";
    Tally tally = Tally.NONE;
    Tally predecessor = Tally.NONE;

    @Nullable
    Share share;

    /** What was in its place before. */
    @Nullable
    Deployment fallback;

    /** Why a KAR cannot go live as things stand. It is tried again when they change. */
    transient String obstacle = "";

    /** When its file went, by {@link System#nanoTime()}. */
    transient @Nullable Long goneAt;

    /** How far it has come. */
    public enum State {
        TRIAL,
        /** It has not taken over yet. */
        NEW,
        PROBATION,
        PROVED,
        FAILED,
        ROLLED_BACK,
        UNINSTALLED
    }

    Deployment() {}

    /** Of bundles whose first is the one that matters. */
    public static Deployment of(List<Part> parts) {
        Deployment deployment = new Deployment();
        deployment.parts.addAll(parts);
        deployment.name = parts.get(0).name();
        deployment.version = parts.get(0).version();
        deployment.digest = parts.get(0).key();
        return deployment;
    }

    public String name() {
        return name;
    }

    public String version() {
        return version;
    }

    public String file() {
        return file;
    }

    public List<Part> parts() {
        return Collections.unmodifiableList(parts);
    }

    public Set<String> needs() {
        return Collections.unmodifiableSet(needs);
    }

    public State state() {
        return state;
    }

    public Optional<Share> share() {
        return Optional.ofNullable(share);
    }

    /** How the calls of the version before it went. */
    public Tally predecessor() {
        return predecessor;
    }

    /** Why it does not run, if that is its own fault. */
    public Optional<String> failure() {
        return Optional.of(state == State.FAILED ? reason : obstacle).filter(why -> !why.isEmpty());
    }

    public boolean isKar() {
        return !features.isEmpty();
    }

    public boolean has(String key) {
        return parts.stream().anyMatch(part -> part.key().equals(key));
    }

    /** Whether it is, or has a bundle of, that name and version. */
    public boolean has(String bundle, String itsVersion) {
        return (name.equals(bundle) && version.equals(itsVersion))
                || parts.stream()
                        .anyMatch(part ->
                                part.name().equals(bundle) && part.version().equals(itsVersion));
    }

    /** Whether it has a bundle of that name, or is a KAR of that name. */
    public boolean concerns(String bundle) {
        return name.equals(bundle)
                || parts.stream().anyMatch(part -> part.name().equals(bundle));
    }

    /** Whether it is to run, unless a better one is there. */
    public boolean isEligible() {
        return obstacle.isEmpty() && (state == State.NEW || hasServed());
    }

    boolean hasServed() {
        return state == State.PROBATION || state == State.PROVED;
    }

    /** Whether they are versions of one thing. */
    boolean isRivalOf(Deployment other) {
        return name.equals(other.name) || !Collections.disjoint(features, other.features);
    }

    /** Itself, and then what was in its place, the latest first. */
    Stream<Deployment> lineage() {
        return Stream.iterate(this, Objects::nonNull, each -> each.fallback);
    }

    /** Keeps those that have served, back to the last that proved itself. */
    void succeed(Deployment previous) {
        List<Deployment> kept = new ArrayList<>();
        for (Deployment each : previous.lineage().filter(Deployment::hasServed).toList()) {
            if (each.digest.equals(digest)) {
                // It has been put back, which undoes all that came after it.
                state = each.state;
                predecessor = each.predecessor;
                kept.clear();
            } else if (kept.stream().noneMatch(later -> later.state == State.PROVED)) {
                kept.add(each);
            }
        }
        while (kept.size() > MOST_FALLBACKS) {
            kept.remove(kept.size() - 2);
        }
        Deployment later = this;
        for (Deployment each : kept) {
            later.fallback = each;
            later = each;
        }
        later.fallback = null;
    }
}
