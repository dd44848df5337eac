package org.switchhook.driver.sip.internal.config;

/**
 * How a trunk writes numbers.
 *
 * @param country empty for the driver's
 */
public record Numbering(
        String country, NumberRules calledOut, NumberRules callerOut, NumberRules calledIn, NumberRules callerIn) {
    public String countryOr(SipSettings settings) {
        return country.isEmpty() ? settings.country() : country;
    }
}
