/** Real units in ImageJ's status bar. It may change. */
package org.quatsig.fiji.internal.readout;
