package org.switchhook.driver.sip.internal.stack;

import gov.nist.core.ServerLogger;
import gov.nist.core.StackLogger;
import gov.nist.javax.sip.message.SIPMessage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Properties;
import java.util.stream.Collectors;
import javax.sip.SipStack;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.switchhook.api.text.Texts;

/**
 * Takes the place of JAIN-SIP's log4j loggers. Its errors are mostly remarks on a peer's messages, and so are logged at
 * debug level; its own tracing, which is slow and prints whole messages, stays off.
 */
public final class StackLog implements StackLogger, ServerLogger {
    private static final Logger LOG = LoggerFactory.getLogger(StackLog.class);

    /** Logs a failure as text: a log that kept the throwable would keep this version of the driver loaded. */
    public static void failure(Logger log, String what, Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        log.error("{}: {}", what, trace.toString().lines().map(Texts::printable).collect(Collectors.joining("\n\t")));
    }

    @Override
    public void logException(Throwable failure) {
        failure(LOG, "The SIP stack failed", failure);
    }

    @Override
    public void logException(Exception failure) {
        logException((Throwable) failure);
    }

    @Override
    public void logFatalError(String message) {
        LOG.error("{}", Texts.printable(message));
    }

    @Override
    public void logError(String message) {
        LOG.debug("{}", Texts.printable(String.valueOf(message)));
    }

    @Override
    public void logError(String message, Exception cause) {
        logError(message + ": " + cause);
    }

    @Override
    public void logWarning(String message) {
        logError(message);
    }

    @Override
    public boolean isLoggingEnabled() {
        return false;
    }

    @Override
    public boolean isLoggingEnabled(int level) {
        return false;
    }

    @Override
    public String getLoggerName() {
        return LOG.getName();
    }

    @Override
    public int getLineCount() {
        return 0;
    }

    @Override
    public void logInfo(String message) {}

    @Override
    public void logDebug(String message) {}

    @Override
    public void logDebug(String message, Exception cause) {}

    @Override
    public void logTrace(String message) {}

    @Override
    public void logStackTrace() {}

    @Override
    public void logStackTrace(int level) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, boolean sent, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sent, long time) {}

    @Override
    public void logMessage(SIPMessage message, String from, String to, String status, boolean sent) {}

    @Override
    public void disableLogging() {}

    @Override
    public void enableLogging() {}

    @Override
    public void closeLogFile() {}

    @Override
    public void setBuildTimeStamp(String stamp) {}

    @Override
    public void setStackProperties(Properties properties) {}

    @Override
    public void setSipStack(SipStack stack) {}
}
