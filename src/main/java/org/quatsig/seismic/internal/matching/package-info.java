/**
 * Finds from its pixels where an edited image lies on the one that it was. Internal: it may change
 * in any release.
 */
package org.quatsig.seismic.internal.matching;
