using UnityEngine;

public class Spinner : MonoBehaviour
{
    [SerializeField] private float speed = 90f;
    public Transform target;
    Vector3 offset = new(0f, 1f, 2f);

    void Start()
    {
        transform.position = offset;
        Debug.Log($"At {transform.position}");
    }

    void Update()
    {
        if (Input.GetKeyDown(KeyCode.Space)) { transform.Translate(Vector3.up); }
        transform.Rotate(Vector3.up * speed * Time.deltaTime, Space.World);
    }
}
