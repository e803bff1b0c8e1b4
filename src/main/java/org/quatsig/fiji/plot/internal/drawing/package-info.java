/** What every picture is drawn and saved with, at any resolution. It may change. */
package org.quatsig.fiji.plot.internal.drawing;
