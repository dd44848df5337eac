package org.switchhook.driver.sip.internal.config;

import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchhook.config.ValueType;
import org.switchhook.text.Strings;

/** Steps that rewrite a number, each taking what the one before has left. */
public final class NumberRules {
    private static final int MOST_STEPS = 64;

    /** What is dropped, what is kept, and what goes in front of that. */
    private static final Pattern RULE =
            Pattern.compile("(?i)(\\+?[0-9*#XNZ]*\\.?)(?:\\((\\+?[0-9*#XNZ]*\\.?)\\))?=([0-9*#+]{0,32})");

    private static final Pattern PLUS = Pattern.compile("^\\+");

    static final ValueType<NumberRules> TYPE =
            ValueType.list("formats and rules", NumberRules::step).map(NumberRules::new);

    /** Each takes the number and the country. */
    private final List<BinaryOperator<String>> steps;

    private NumberRules(List<BinaryOperator<String>> steps) {
        if (steps.size() > MOST_STEPS) {
            throw new IllegalArgumentException("there are more than " + MOST_STEPS + " steps");
        }
        this.steps = steps;
    }

    public String apply(String number, String country) {
        String result = number;
        for (BinaryOperator<String> step : steps) {
            result = step.apply(result, country);
        }
        return result;
    }

    private static BinaryOperator<String> step(String text) {
        return switch (Strings.lower(text)) {
            case "e164" -> E164::of;
            case "digits" ->
                (number, country) -> PLUS.matcher(E164.of(number, country)).replaceFirst("");
            case "national" -> E164::dialledIn;
            default -> rule(text);
        };
    }

    private static BinaryOperator<String> rule(String text) {
        Matcher rule = RULE.matcher(text);
        if (text.length() > 100
                || !rule.matches()
                || (rule.group(2) == null
                        ? rule.group(1).isEmpty() || rule.group(3).isEmpty()
                        : rule.group(2).isEmpty())) {
            throw new IllegalArgumentException("'" + Strings.cut(text, 200)
                    + "' is not e164, digits, national, or a rule such as 0(Z.)=+44, 9(X.)= or 2XX=+15550100");
        }
        Pattern fitting = Pattern.compile(NumberPattern.regexOf(rule.group(1)) + "("
                + NumberPattern.regexOf(Objects.toString(rule.group(2), "")) + ")");
        String front = rule.group(3);
        return (number, country) -> {
            Matcher fit = fitting.matcher(number);
            return fit.matches() ? front + fit.group(1) : number;
        };
    }
}
