package org.switchhook.module.check.internal;

import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.switchhook.api.module.Numbers;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;

/** Tests on the form of what callers enter. */
@Component
public final class CheckModule implements ScriptModule {
    private static final Pattern DIGITS = Pattern.compile("[0-9]+");
    private static final Pattern NUMBER = Pattern.compile("-?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]+)");
    private static final Pattern NOT_A_DIGIT = Pattern.compile("[^0-9]");
    private static final Pattern SOCIAL_SECURITY = Pattern.compile("\\d{3}(?!00)\\d{2}(?!0000)\\d{4}");
    private static final int HIGHEST_AREA = 770;

    @Override
    public String name() {
        return "check";
    }

    @Override
    public void define(Vocabulary words) {
        Map<String, Predicate<String>> tests = Map.of(
                "digits",
                DIGITS.asMatchPredicate(),
                "number",
                NUMBER.asMatchPredicate(),
                "true",
                CheckModule::isTrue,
                "false",
                text -> !isTrue(text),
                "ccn",
                text -> passesLuhn(digitsOf(text)),
                "ssn",
                text -> isSocialSecurityNumber(digitsOf(text)));
        tests.forEach((name, test) -> words.test(name, (context, operand) -> test.test(operand.text(context))));
    }

    private static boolean isTrue(String text) {
        return Numbers.integer(text) > 0 || (!text.isEmpty() && "tTyY".indexOf(text.charAt(0)) >= 0);
    }

    private static String digitsOf(String text) {
        return NOT_A_DIGIT.matcher(text).replaceAll("");
    }

    /** ISO/IEC 7812-1, annex B. */
    private static boolean passesLuhn(String digits) {
        int sum = 0;
        for (int fromEnd = 0; fromEnd < digits.length(); fromEnd++) {
            int weighted = (digits.charAt(digits.length() - 1 - fromEnd) - '0') * (1 + fromEnd % 2);
            sum += weighted / 10 + weighted % 10;
        }
        return !digits.isEmpty() && sum % 10 == 0;
    }

    private static boolean isSocialSecurityNumber(String digits) {
        return SOCIAL_SECURITY.matcher(digits).matches() && Numbers.integer(digits.substring(0, 3)) <= HIGHEST_AREA;
    }
}
