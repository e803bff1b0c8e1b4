/**
 * Keeps an ImageJ image tied to its seismic source through edits and commands. Internal: it may
 * change in any release.
 */
package org.quatsig.fiji.internal.source;
