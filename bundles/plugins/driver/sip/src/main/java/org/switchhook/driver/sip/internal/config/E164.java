package org.switchhook.driver.sip.internal.config;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber.CountryCodeSource;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.switchhook.text.Strings;

/**
 * A public number in its several forms. A country is its code of ISO 3166, or empty text for none. Whatever is no whole
 * public number, such as an extension, a short code or a name, stays as it is.
 */
public final class E164 {
    private static final Pattern DIGITS = Pattern.compile("\\+?[0-9]{5,20}");

    private E164() {}

    static String country(String text) {
        String code = text.toUpperCase(Locale.ROOT);
        if (!PhoneNumberUtil.getInstance().getSupportedRegions().contains(code)) {
            throw new IllegalArgumentException(
                    "'" + Strings.cut(text, 200) + "' is not a country's code, such as US, GB or DE");
        }
        return code;
    }

    /** With a plus and the country code. */
    public static String of(String number, String country) {
        return number.startsWith("+")
                ? number
                : read(number, country)
                        .map(read -> write(read, PhoneNumberFormat.E164))
                        .orElse(number);
    }

    /** As it is dialled in the country: with the trunk prefix, or the international one if it is abroad. */
    static String dialledIn(String number, String country) {
        return read(number, country)
                .map(read -> PhoneNumberUtil.normalizeDigitsOnly(
                        PhoneNumberUtil.getInstance().formatOutOfCountryCallingNumber(read, country)))
                .orElse(number);
    }

    private static Optional<PhoneNumber> read(String number, String country) {
        if (country.isEmpty() || !DIGITS.matcher(number).matches()) {
            return Optional.empty();
        }
        PhoneNumberUtil plans = PhoneNumberUtil.getInstance();
        try {
            PhoneNumber read = plans.parseAndKeepRawInput(number, country);
            // It is written in groups only if the plan knows its like.
            String usual = write(read, PhoneNumberFormat.NATIONAL);
            // Where lengths vary, an extension or a number without its area code would pass for a whole one.
            boolean whole = read.getCountryCodeSource() != CountryCodeSource.FROM_DEFAULT_COUNTRY
                    || (!usual.equals(number) && number.equals(PhoneNumberUtil.normalizeDigitsOnly(usual)))
                    || number.equals(
                            plans.getNddPrefixForRegion(country, true) + plans.getNationalSignificantNumber(read));
            return Optional.of(read)
                    .filter(found -> whole && plans.isPossibleNumberWithReason(found) == ValidationResult.IS_POSSIBLE);
        } catch (NumberParseException noNumber) {
            return Optional.empty();
        }
    }

    private static String write(PhoneNumber number, PhoneNumberFormat format) {
        return PhoneNumberUtil.getInstance().format(number, format);
    }
}
