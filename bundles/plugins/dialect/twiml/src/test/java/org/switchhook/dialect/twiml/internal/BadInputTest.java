package org.switchhook.dialect.twiml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.dialect.ScriptSource;

class BadInputTest extends Calls {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<Response><Sing/></Response> | line 1, column 11: unknown verb <Sing>",
                "<html/> | where TwiML has <Response>",
                "<Response><Say> | line 1",
                "`` | the answer is empty",
                "<!DOCTYPE r [<!ENTITY a 'boom'>]><Response><Say>&a;</Say></Response> | \"a\" was referenced, but not declared",
                "<Response><Play>file:///tune.au</Play></Response> | only http and https URLs are fetched, not file:",
                "<Response><Play>tmp:tune</Play></Response> | only http and https URLs are fetched",
                "<Response><Connect><Stream url='http://127.0.0.1/'/></Connect></Response> | only ws and wss URLs",
                "<Response><Connect><Stream url='/voice'/></Connect></Response> | refused the WebSocket with the status 200",
                "<Response><Dial><Client>a</Client></Dial></Response> | <Client> is not supported in <Dial>",
                "<Response><Play>/voice</Play></Response> | no audio that can be played",
                "<Response><Redirect/></Response> | more than 20 documents in a row",
            })
    void aWrongDocumentIsLoggedWithItsUrlAndTheCallerGetsAnApology(String document, String cause) throws Exception {
        pages.put("/voice", exchange -> send(exchange, 200, document.getBytes(UTF_8)));
        assertThat(callAt("/voice", "")).containsExactly("play apology");
        assertThat(warnings).last().asString().contains(site.substring("http".length()) + "/voice", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "/slow, timed out after",
        "/broken, the status is 500",
        "/huge, larger than the limit",
        "/round, more than 5 redirects",
        "/away, only http and https"
    })
    void aFailingApplicationLeadsToTheFallback(String path, String cause) throws Exception {
        configure("web", (path.equals("/slow") ? "timeout = 2s" : "") + "\nfallback.app = " + site + "/spare");
        pages.put("/slow", exchange -> {});
        pages.put("/broken", exchange -> send(exchange, 500, new byte[1]));
        pages.put("/huge", exchange -> send(exchange, 200, new byte[2 << 20]));
        pages.put("/round", exchange -> send(exchange, 307, new byte[0], "Location", "/round"));
        pages.put("/away", exchange -> send(exchange, 302, new byte[0], "Location", "file:///tune.au"));
        page("/spare", "<Say>spare</Say>");
        assertThat(callAt(path + "?pin=secret", "")).containsExactly("say spare");
        assertThat(sent("/spare")).containsEntry("ErrorCode", "11200").containsEntry("ErrorUrl", site + path);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains(site + path, cause)
                .doesNotContain("secret");
    }

    @Test
    void aFallbackThatFailsTooLeadsToTheApology() throws Exception {
        configure("web", "fallback = " + site + "/voice");
        assertThat(call("<Sing/>", "")).containsExactly("play apology");
        assertThat(to("/voice"))
                .hasSize(2)
                .last()
                .matches(request -> request.fields().get("ErrorCode").equals("12100"));
    }

    @Test
    void aMisspeltSettingIsNamedWithoutItsValue() throws Exception {
        configure("web", "tokken.app = secret");
        call("<Hangup/>", "");
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("tokken.app: there is no such key; did you mean 'token.app'?")
                .doesNotContain("secret");
    }

    @Test
    void aMenuMayRepeatForAsLongAsTheCallerStays() throws Exception {
        call("<Gather timeout='1'/><Redirect/>", "(30)h");
        assertThat(to("/voice")).hasSizeGreaterThan(25);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aBadValueIsAnErrorInAFileAndAWarningFromAnApplication() throws Exception {
        assertThat(call("<Say loop='many'>once</Say>", "")).containsExactly("say once");
        assertThat(warnings).singleElement().asString().contains("loop=\"many\"");
        assertThat(save(
                        "bad.twiml",
                        "<Response>\n  <Say loop='many'>a</Say>\n <Sing/><Pause colour='red'/></Response>"))
                .map(found -> found.line() + ":" + found.column() + " " + found.severity())
                .containsExactly("2:3 ERROR", "3:2 ERROR", "3:9 WARNING");
    }

    @Test
    void noDamageMakesTheCompilerThrow() {
        String whole =
                "<Response><Gather action='/a?b' input='speech'><Play digits='1w'>http://h/a.wav</Play></Gather><Dial><Sip url='x'>sip:a@b?X-a=%20</Sip></Dial>"
                        + "<Start><Stream url='wss://u:p@[::1]:8/'><Parameter name='a'/></Stream></Start><Redirect>../b</Redirect></Response>";
        Random random = new Random(11);
        for (int round = 0; round < 3000; round++) {
            StringBuilder text = new StringBuilder(whole);
            for (int i = 0; i < 2; i++) {
                text.setCharAt(random.nextInt(text.length()), "<>'/:%?#[] \n@é9".charAt(random.nextInt(15)));
            }
            Compilation compilation = new Compilation(
                    new ScriptSource(Path.of("a.twiml"), text.toString()),
                    Optional.of(URI.create("http://h/a/b")).filter(url -> random.nextBoolean()));
            assertThat(compilation.compile().isEmpty())
                    .as(text.toString())
                    .isEqualTo(compilation.diagnostics().stream().anyMatch(Diagnostic::isError));
        }
    }
}
