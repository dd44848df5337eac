package com.example.beep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.testkit.script.ScriptTester;

class BeeperTest implements SimulatedCaller {
    private final List<Integer> secondsWithSound = new ArrayList<>();
    private int heard;

    @Override
    public KeyPlan keys() {
        return KeyPlan.parse("");
    }

    @Override
    public void hear(short[] samples, int count) {
        if (Math.abs(samples[1]) > 1000 && !secondsWithSound.contains(heard / RATE)) {
            secondsWithSound.add(heard / RATE);
        }
        heard += count;
    }

    @Test
    void theCallerHearsABeepEveryFifteenSeconds(@TempDir Path home) throws IOException {
        ScriptTester tester = ScriptTester.in(home);
        tester.run("use beep\nanswer\nbeeping\nsleep 40\n", "");
        tester.call("test", this);

        assertEquals(List.of(0, 15, 30), secondsWithSound);
    }
}
