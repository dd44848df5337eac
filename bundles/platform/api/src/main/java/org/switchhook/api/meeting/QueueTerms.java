package org.switchhook.api.meeting;

/**
 * How one caller waits. Empty text and -1 leave the choice to the queue's settings.
 *
 * @param priority from 0 to 99; the higher is served first
 * @param limit how many may wait, this caller included
 * @param waitSeconds how long it may wait; zero for no limit
 * @param announceSeconds how often it is told its place; zero for never, and then the queue leaves its line idle while it waits
 * @param message a prompt to play with each announcement
 * @param alias what the dialect calls the call, or empty text for its id
 * @param opens whether a queue that is not known is made
 * @param keepsPlace whether a call that has lately left this queue gets its place back
 */
public record QueueTerms(
        int priority,
        int limit,
        long waitSeconds,
        long announceSeconds,
        String music,
        String message,
        String alias,
        boolean opens,
        boolean keepsPlace) {}
