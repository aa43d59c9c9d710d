clear; clc; close all;
theta = 30;   % degrees
p = [1; 2 ; -3];
Rz = @(a) [cosd(a) -sind(a) 0
           sind(a)  cosd(a) 0
           0        0       1];
T = eye(4);
T(1:3,1:3) = Rz(theta);
T(1:3,end) = p;
for k = 1:2
    T = T * link(k);
end
disp(T)
fprintf('det %f\n', det(T));

function A = link(d)
    A = [eye(3), [d 0 0]'; 0 0 0 1];
end
