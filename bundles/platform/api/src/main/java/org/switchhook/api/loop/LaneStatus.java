package org.switchhook.api.loop;

/**
 * One lane at one moment.
 *
 * @param refused the work that found it full
 * @param late the work that passed its deadline
 */
public record LaneStatus(Lane lane, int running, int waiting, long done, long refused, long late) {}
