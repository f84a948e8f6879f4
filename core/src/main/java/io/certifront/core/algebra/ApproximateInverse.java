package io.certifront.core.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/** The approximate inverse of a square matrix. */
public final class ApproximateInverse {
  private final DMatrixRMaj matrix = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj inverse = new DMatrixRMaj(0, 0);
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());

  /** A zero matrix of this order, by rows, for the caller to fill. */
  public double[] clear(int order) {
    matrix.reshape(order, order);
    matrix.zero();
    return matrix.data;
  }

  /** Returns false if the matrix is singular or not finite. */
  public boolean invert() {
    inverse.reshape(matrix.numRows, matrix.numCols);
    if (!solver.setA(matrix)) {
      return false;
    }
    solver.invert(inverse);
    for (int i = 0; i < inverse.getNumElements(); i++) {
      if (!Double.isFinite(inverse.data[i])) {
        return false;
      }
    }
    return true;
  }

  public double get(int row, int column) {
    return inverse.data[row * inverse.numCols + column];
  }
}
