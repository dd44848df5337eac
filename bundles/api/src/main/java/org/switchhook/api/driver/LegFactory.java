package org.switchhook.api.driver;

/** Makes the driver's side of a call that the core has routed. */
@FunctionalInterface
public interface LegFactory {
    /** Events reported before this returns are kept until it has. */
    Leg create(LegEvents call) throws CallRefusedException;
}
