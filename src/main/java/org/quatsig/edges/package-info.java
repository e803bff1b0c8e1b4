/** Edges from local phase, which do not depend on amplitude, and edges between colours. */
package org.quatsig.edges;
