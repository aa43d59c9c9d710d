#include <iostream>
#include <Eigen/Geometry>
using namespace std;
typedef Eigen::Vector3d Vec;

int main(int argc, char **argv) {
  Eigen::AngleAxisd turn(M_PI / 4, Vec(0, 0, 1));
  Eigen::Matrix3d R = turn.toRotationMatrix();
  cout.precision(3);
  cout << "R =\n" << turn.matrix() << endl;
  Vec v(1, 0, 0);
  Vec turned = R * v;
  cout << turned.transpose() << endl;
  Eigen::Vector3d angles = R.eulerAngles(2, 1, 0);
  cout << angles.transpose() << endl;
  Eigen::Isometry3d T = Eigen::Isometry3d::Identity();
  T.rotate(R);
  T.pretranslate(Vec(1, 3, 4));
  std::cout << T.matrix() << "\n" << T.rotation() << std::endl;
  return 0;
}
