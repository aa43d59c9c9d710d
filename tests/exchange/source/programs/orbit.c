#ifdef __APPLE__
#include <GLUT/glut.h>
#else
#include <GL/glut.h>
#endif
#define ORBIT 2.0
static int year = 40, day = 0;

void init(void) { glClearColor(0.0, 0.0, 0.0, 0.0); glShadeModel(GL_FLAT); }

static void ring(float radius)
{
    int i;
    glBegin(GL_LINE_LOOP);
    for (i = 0; i < 3600; i++) glVertex2f(radius * cos(i * M_PI / 1800), radius * sin(i * M_PI / 1800));
    glEnd();
}

void
display(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glPushMatrix();
    ring(ORBIT);
    glRotatef((GLfloat) year, 0.0, 1.0, 0.0);
    glTranslatef(ORBIT, 0.0, 0.0);
    glRotatef((GLfloat) day, 0.0, 1.0, 0.0);
    glutWireSphere(0.2, 10, 8);
    glPopMatrix();
    glutSwapBuffers();
}

void fit(int w, int h)
{
    if (h == 0) h = 1;
    glViewport(0, 0, (GLsizei) w, (GLsizei) h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60.0, (GLfloat) w / (GLfloat) h, 1.0, 20.0);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0.0, 0.0, 5.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0);
}

void keyboard(unsigned char key, int x, int y)
{
    switch (key) {
    case 'd': day = (day + 10) % 360; glutPostRedisplay(); break;
    case 27: exit(0); break;
    default: break;
    }
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
    glutCreateWindow(argv[0]);
    init();
    glutDisplayFunc(display);
    glutReshapeFunc(fit);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return 0;
}
