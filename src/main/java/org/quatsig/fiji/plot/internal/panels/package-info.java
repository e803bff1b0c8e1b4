/** Sections, overlays and curves on charts: what views and figures share. It may change. */
package org.quatsig.fiji.plot.internal.panels;
