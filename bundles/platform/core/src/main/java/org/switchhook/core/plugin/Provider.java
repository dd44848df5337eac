package org.switchhook.core.plugin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.switchhook.api.call.Music;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.device.Device;
import org.switchhook.api.device.DeviceDriver;
import org.switchhook.api.device.DeviceEncoding;
import org.switchhook.api.device.Devices;
import org.switchhook.api.dialect.Dialect;
import org.switchhook.api.driver.Driver;
import org.switchhook.api.format.FileFormat;
import org.switchhook.api.meeting.Queues;
import org.switchhook.api.meeting.Rooms;
import org.switchhook.api.module.Directory;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.routing.Router;
import org.switchhook.api.speech.Phrasebook;
import org.switchhook.api.speech.Recognizer;
import org.switchhook.api.speech.Synthesizer;

/** A generation and the services that it offers at one moment. */
public record Provider(Generation generation, List<Object> services) {
    /** What a call may use at any time, whichever driver brought it. */
    static final List<Class<?>> LEASED = List.of(
            Codec.class,
            Dialect.class,
            Directory.class,
            FileFormat.class,
            Music.class,
            Phrasebook.class,
            Queues.class,
            Recognizer.class,
            Rooms.class,
            Router.class,
            ScriptModule.class,
            Synthesizer.class);

    public Provider {
        services = List.copyOf(services);
    }

    /** Whether calls on other drivers may need it, and so must hold it. */
    public boolean servesAllCalls() {
        return services.stream()
                .filter(service -> !(service instanceof Driver))
                .anyMatch(service -> LEASED.stream().anyMatch(contract -> contract.isInstance(service)));
    }

    /** Whether lineups need it. A long call keeps its lineup, and with that the classes of all that is in it. */
    public boolean takesPartInCalls() {
        return servesAllCalls() || services(Driver.class).findAny().isPresent();
    }

    /** The encodings that its devices give to calls and files. */
    public Stream<DeviceEncoding> deviceEncodings() {
        return Stream.concat(
                        services(DeviceDriver.class).map(DeviceDriver::encodings),
                        services(Device.class).map(Device::encodings))
                .flatMap(List::stream);
    }

    /** The same providers, those that describe a device's encodings with a codec for each whose name is free. */
    public static List<Provider> withDeviceCodecs(List<Provider> providers, Devices devices) {
        Set<String> taken = providers.stream()
                .flatMap(provider -> provider.services(Codec.class))
                .map(Codec::name)
                .collect(Collectors.toCollection(HashSet::new));
        List<Provider> extended = new ArrayList<>();
        for (Provider provider : providers) {
            List<Object> services = new ArrayList<>(provider.services());
            provider.deviceEncodings()
                    .filter(encoding -> taken.add(encoding.name()))
                    .map(devices::codecOf)
                    .forEach(services::add);
            extended.add(new Provider(provider.generation(), services));
        }
        return extended;
    }

    /** Asks its services what every lineup and call will ask, so that one that throws does so before it takes over. */
    public void rehearse() {
        services(Codec.class)
                .forEach(codec -> Stream.of(codec.name(), codec.aliases(), codec.rawExtensions(), codec.rtpFormats())
                        .forEach(Objects::requireNonNull));
        Stream.of(
                        deviceEncodings(),
                        services(DeviceDriver.class).map(DeviceDriver::name),
                        services(Device.class).map(Device::name))
                .forEach(answers -> answers.forEach(Objects::requireNonNull));
        services(FileFormat.class)
                .forEach(format -> Stream.of(format.name(), format.extensions()).forEach(Objects::requireNonNull));
        services(Dialect.class)
                .forEach(dialect ->
                        Stream.of(dialect.name(), dialect.extensions()).forEach(Objects::requireNonNull));
    }

    public <T> Stream<T> services(Class<T> contract) {
        return services.stream().filter(contract::isInstance).map(contract::cast);
    }
}
