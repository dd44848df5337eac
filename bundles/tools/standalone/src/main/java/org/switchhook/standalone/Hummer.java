package org.switchhook.standalone;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;

/** A simulated caller who hums one pitch, so that a test can tell who hears whom. */
public final class Hummer implements SimulatedCaller {
    public final int hertz;
    public final List<Short> heard = new ArrayList<>();
    public int amplitude;

    /** The id of its call, for whoever places that to note. */
    public String id = "";

    private final KeyPlan keys;
    private int spoken;

    public Hummer(int hertz, int amplitude) {
        this(hertz, amplitude, "");
    }

    public Hummer(int hertz, int amplitude, String keys) {
        this.hertz = hertz;
        this.amplitude = amplitude;
        this.keys = KeyPlan.parse(keys);
    }

    /** The amplitude of a pitch in audio at the simulated line's rate. */
    public static double amplitudeIn(List<Short> samples, int pitch) {
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < samples.size(); i++) {
            sine += samples.get(i) * Math.sin(2 * Math.PI * pitch * i / RATE);
            cosine += samples.get(i) * Math.cos(2 * Math.PI * pitch * i / RATE);
        }
        return 2 * Math.hypot(sine, cosine) / samples.size();
    }

    /** Calls a script, with its pitch as its number. */
    public Hummer dial(Simulation simulation, String script) throws CallRefusedException {
        id = simulation.dial(new CallOffer(script, Integer.toString(hertz), "", Map.of()), this);
        return this;
    }

    /** The amplitude of a pitch in the last half second. */
    public double hears(int pitch) {
        return amplitudeIn(lately(), pitch);
    }

    /** Those of some callers whom it has heard at their own level in the last half second. */
    public List<Hummer> hearsOf(Hummer... callers) {
        return Stream.of(callers)
                .filter(caller -> hears(caller.hertz) > 0.7 * caller.amplitude)
                .toList();
    }

    /** The loudest sample of the last half second. */
    public int peak() {
        return lately().stream().mapToInt(sample -> Math.abs(sample)).max().orElse(0);
    }

    @Override
    public KeyPlan keys() {
        return keys;
    }

    @Override
    public void hear(short[] samples, int count) {
        IntStream.range(0, count).forEach(i -> heard.add(samples[i]));
    }

    @Override
    public void speak(short[] samples, int count) {
        for (int i = 0; i < count; i++) {
            samples[i] = (short) (amplitude * Math.sin(2 * Math.PI * hertz * spoken++ / RATE));
        }
    }

    @Override
    public String toString() {
        return hertz + " Hz";
    }

    private List<Short> lately() {
        return heard.subList(Math.max(0, heard.size() - RATE / 2), heard.size());
    }
}
